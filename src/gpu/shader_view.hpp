#pragma once

#include "gpu/pass.hpp"

namespace wobbly {

/// The patch's held shader. Throws ShaderError, naming the user's file and line.
void draw_held_shader(const Pass& pass);

/// Throws that ShaderError if the held shader is not valid GLSL. It needs no OpenGL.
void check_held_shader(const Patch& patch);

} // namespace wobbly
