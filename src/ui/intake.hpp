#pragma once

#include "ui/workspace.hpp"

namespace wobbly {

// What is opened, dropped or pasted is told apart by what it holds.

/// A patch, a PNG that carries one, a shader or a formula.
void take_file(Workspace& workspace, const std::filesystem::path& file);

/// A patch, a shader or a formula. `source` is what errors call it.
void take_text(Workspace& workspace, const std::string& text, const std::string& source);

/// Holds the text of the Formula box as it is written.
void take_formula_as_shader(Workspace& workspace);

} // namespace wobbly
