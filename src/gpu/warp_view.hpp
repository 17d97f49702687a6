#pragma once

#include "gpu/pass.hpp"

namespace wobbly {

/// Adds the points from `share.low` to `share.high` of all to `absorbance`, a float surface the size of the pass's,
/// which a share from 0 clears first.
void pile_up_warp(const Pass& pass, const Surface& absorbance, Interval share);

/// Shows what has piled up, as dark as it will be when all points are in.
void develop_warp(const Pass& pass, const Surface& absorbance, double share_done);

} // namespace wobbly
