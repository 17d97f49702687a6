#pragma once

#include "gpu/label_painter.hpp"

namespace wobbly {

/// The values at the graph's bottom and top edges.
Interval graph_values(const Field& field);

/// Needs blending of premultiplied colour to be on.
void draw_graph(const Pass& pass, LabelPainter& labels);

} // namespace wobbly
