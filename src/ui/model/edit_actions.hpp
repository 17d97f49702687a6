#pragma once

#include "ui/model/workspace.hpp"

namespace wobbly {

inline constexpr double first_loop = 32; ///< seconds

void shuffle(Workspace& workspace);

/// Switches the loop off, or on with the length that it last had.
void toggle_loop(Workspace& workspace);

/// New waves from the workspace's recipe. Colours, view, loop, tile and locked numbers stay.
Patch generated(const Workspace& workspace);

/// An edit that puts in new waves from another seed, and keeps the big sliders too.
void generate_another(Workspace& workspace);

/// Imports the draft into the patch, keeping the colours, or leaves its error in the draft.
void apply_formula(Workspace& workspace);

/// Makes a text the draft and applies it. If it is refused, the formula pane opens to say why.
void take_formula(Workspace& workspace, std::string text, std::string source);

void start_refining(Workspace& workspace);

/// Acts on the results of the export and the refinement that have ended.
void collect_tasks(Workspace& workspace);

} // namespace wobbly
