#pragma once

#include "gpu/pass.hpp"

namespace wobbly {

/// The flat view in colour, with few and small programs: one layer at a time, each filled up to a common form.
void draw_in_layer_passes(const Pass& pass);

} // namespace wobbly
