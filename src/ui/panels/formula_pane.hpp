#pragma once

#include "ui/model/workspace.hpp"

namespace wobbly {

/// A box whose formula becomes the patch as it is typed, or says what is wrong with it.
void formula_pane(Workspace& workspace);

} // namespace wobbly
