#pragma once

#include "shader/scan.hpp"

namespace wobbly {

/// The shader as GLSL 3.30 without a #version, on the user's line numbers. Whatever its family, it defines
/// `void wobbly_image(inout vec4 color, vec2 pixel)`.
///
/// The k-th live literal is read from component `first + k` of `vec4 wobbly_numbers[]`. Without `first`, every number
/// stays as it is written.
///
/// What includes it must declare `vec3 wobbly_resolution`, `float wobbly_time`, `float wobbly_time_delta`,
/// `int wobbly_frame`, `vec4 wobbly_mouse`, `vec4 wobbly_date` and `vec4 wobbly_view` (the centre, and the span of the
/// height), and the field's functions if `calls_wobbly`. Variables without an initialiser must start at zero.
std::string runnable_source(const ShaderScan& scan, std::optional<std::size_t> first);

} // namespace wobbly
