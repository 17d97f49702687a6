#pragma once

#include "core/parameters.hpp"
#include "core/random.hpp"

namespace wobbly {

/// What the Waves tab edits.
struct WaveEditing {
    Patch& patch;
    Address& selection;
    Random& random;
};

/// The layers and their terms. The selected layer is the one that is open.
void layer_list(const WaveEditing& editing);

} // namespace wobbly
