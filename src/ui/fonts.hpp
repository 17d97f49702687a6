#pragma once

#include <imgui.h>

#include <array>
#include <string_view>

namespace wobbly {

/// Adds the text, heading and code fonts to ImGui's empty atlas, for so many pixels to a unit of layout.
std::array<ImFont*, 3> load_fonts(float pixels);

/// Notes the characters of a text that is on screen. Those that our fonts lack are looked for in the system's.
void want_characters(std::string_view utf8);

/// Whether the fonts should be loaded again, to gain characters.
bool wants_other_fonts();

} // namespace wobbly
