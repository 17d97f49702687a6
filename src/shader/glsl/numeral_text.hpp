#pragma once

#include <string>
#include <string_view>

namespace wobbly::glsl {

/// The nearest float, kept finite.
float as_float(double value);

/// The shortest numeral for as_float(value), in the style of `model`: `.5` and `2.`, `0.5` and `2.0`, `1e-3`, `1.5f`,
/// or an integer for as long as the value is whole.
std::string numeral_like(double value, std::string_view model);

} // namespace wobbly::glsl
