#pragma once

#include "core/patch.hpp"

namespace wobbly {

/// A layer's wave vectors (fx, fy) as points to drag. Touching one selects its term.
void wave_pad(Layer& layer, int& selected_term);

} // namespace wobbly
