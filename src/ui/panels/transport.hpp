#pragma once

#include "ui/model/workspace.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {

/// Play, scrub, speed and loop, and the buttons that open the drawer.
void transport(Workspace& workspace, Area area);

} // namespace wobbly
