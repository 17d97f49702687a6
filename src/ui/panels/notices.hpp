#pragma once

#include "ui/model/workspace.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {

/// Messages and the progress of long work, stacked at the bottom of an area.
void show_notices(Workspace& workspace, Area area);

/// Returns whether any has gone.
bool expire_notices(Workspace& workspace);

} // namespace wobbly
