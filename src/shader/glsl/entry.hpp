#pragma once

#include "shader/glsl/program.hpp"
#include "shader/scan.hpp"

namespace wobbly::glsl {

/// main, else mainImage, else the last function of position and time. Throws Error if there is none.
Index find_entry(const Program& program);

EntryKind entry_kind(const Function& function);

/// For each parameter of a bare function, what it is given: "xy", "z", "t"... Empty if it takes anything else.
std::vector<std::string> coordinates(const Function& function);

/// The variable of the entry's parameter that is the time, or none.
Index time_parameter(const Program& program);

/// Throws Error, naming them, if code that the entry can reach reads textures.
void refuse_textures(const Program& program);

/// Whether the text has its own wobbly(vec3, float), say, and not just an overload that takes something else.
bool defines_field_function(const Program& program, std::string_view name);

} // namespace wobbly::glsl
