#pragma once

#include "gpu/backend.hpp"

namespace wobbly {

/// For llvmpipe and its kind. It needs GL_ARB_separate_shader_objects. docs/speed.md lists what it does differently.
std::unique_ptr<Backend> make_software_backend();

} // namespace wobbly
