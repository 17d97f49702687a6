#pragma once

#include "gpu/label_painter.hpp"

namespace wobbly {

/// The field from above, in colour or as a data map.
void draw_flat(const Pass& pass);

/// Contours and axes, if they are on. Needs blending of premultiplied colour to be on.
void draw_flat_overlays(const Pass& pass, LabelPainter& labels);

} // namespace wobbly
