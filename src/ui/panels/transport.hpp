#pragma once

#include "ui/model/document.hpp"
#include "ui/model/layout.hpp"
#include "ui/model/messages.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {

/// Play, scrub, speed and loop, and the buttons that open the drawer. Returns whether the time is being dragged.
bool transport(Document& document, Drawer& drawer, Messages& messages, Area area);

} // namespace wobbly
