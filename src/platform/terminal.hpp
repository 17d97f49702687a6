#pragma once

namespace wobbly {

/// Whether someone is watching, so that a progress line may be redrawn in place.
bool stderr_is_terminal();

} // namespace wobbly
