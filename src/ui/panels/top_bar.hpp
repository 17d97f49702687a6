#pragma once

#include "ui/model/workspace.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {

/// The menus, the choice of view, undo and export.
void top_bar(Workspace& workspace, Area area);

} // namespace wobbly
