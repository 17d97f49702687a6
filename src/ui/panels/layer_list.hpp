#pragma once

#include "ui/model/workspace.hpp"

namespace wobbly {

/// The layers and their terms. The selected layer is the one that is open.
void layer_list(Workspace& workspace);

} // namespace wobbly
