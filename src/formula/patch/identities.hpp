#pragma once

#include "formula/values/algebra.hpp"

namespace wobbly::formula {

/// The same sum with every product and power of sines written as single sines, and those of one frequency merged.
/// Terms that have a ramp, a curve or a bare coordinate stay as they are.
Sum as_single_sines(Algebra& algebra, const Sum& sum);

/// sin(a + b) = sin a·cos b + cos a·sin b
Sum sine_of_sum(Algebra& algebra, const Sum& a, const Sum& b, std::size_t at);

} // namespace wobbly::formula
