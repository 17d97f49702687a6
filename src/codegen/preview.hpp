#pragma once

#include "codegen/plan.hpp"

namespace wobbly {

/// The uniform block that holds a plan's numbers, as floats in order.
inline constexpr const char* numbers_block = "WobblyNumbers";

/// GLSL that reads its numbers from that block, so that it depends on the plan's structure alone. It defines
/// wobbly, wobbly_color and wobbly_gradient as an export does, and for the views wobbly_level and wobbly_palette.
std::string preview_source(const Plan& plan);

} // namespace wobbly
