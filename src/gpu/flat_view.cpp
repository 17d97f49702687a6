#include "gpu/flat_view.hpp"

#include "core/range.hpp"
#include "gpu/axes.hpp"

#include <algorithm>
#include <cmath>

namespace wobbly {
namespace {

void draw_data_map(const Pass& pass) {
    const Scene& scene = pass.scene;
    Program& program = pass.use_frozen(scene.map == Map::height ? "height_map.frag" : "normal_map.frag");
    Interval range = scene.map == Map::height ? pass.field.bound : Interval{-1, 1};
    if (range.width() == 0)
        range = {range.low - 1, range.high + 1};
    program.set("map_range", scene.raw ? glm::vec2(0, 1) : glm::vec2(range.low, range.high));
    program.set("map_bump", glm::vec2(scene.bump, scene.green_down ? -scene.bump : scene.bump));
    draw_screen();
}

/// For a software renderer. One layer's numbers fit where it reads them fast, and layers of one structure share a
/// program, so neither the time for a layer nor the time to compile grows with their count.
void draw_layer_by_layer(const Pass& pass) {
    Field whole = pass.frozen(pass.field);
    const std::vector<FieldLayer> layers = std::exchange(whole.layers, {});
    Field part = whole;
    part.offset = 0;
    part.color.mode = whole.color.mode == ColorMode::rgb ? ColorMode::rgb : ColorMode::grey;

    // Each layer is drawn as a picture of its own, at a contrast so low that nothing clips.
    double reach = 1e-20;
    for (const FieldLayer& layer : layers) {
        part.layers = {layer};
        measure_range(part, RangeMode::bound);
        reach = std::max({reach, -part.bound.low, part.bound.high});
    }
    part.color.gain = 0.5 / reach;
    part.color.bias = 0.5;
    pass.canvas.sums().bind(part.color.mode == ColorMode::rgb ? 3 : 1);
    glBlendFunc(GL_ONE, GL_ONE);
    for (const FieldLayer& layer : layers) {
        part.layers = {layer};
        pass.frame(pass.programs.use({"screen.vert", "layer.frag"}, part, Use::flat));
        draw_screen();
        glEnable(GL_BLEND);
    }
    glDisable(GL_BLEND);

    // The field is offset + reach·(2·sum - count).
    const auto count = static_cast<double>(layers.size());
    whole.color.bias = whole.color.bias + whole.color.gain * (whole.offset - reach * count);
    whole.color.gain = whole.color.gain * (2 * reach);
    pass.canvas.surface().bind();
    pass.canvas.sums().bind_for_reading(pass.programs.use({"screen.vert", "layer_sum.frag"}, whole, Use::flat));
    draw_screen();
}

} // namespace

void draw_flat(const Pass& pass) {
    if (pass.scene.map != Map::color)
        return draw_data_map(pass);
    if (pass.programs.tuning() == Tuning::software && pass.field.layers.size() > 1)
        return draw_layer_by_layer(pass);
    pass.use_frozen("field.frag");
    draw_screen();
}

void draw_flat_overlays(const Pass& pass, LabelPainter& labels) {
    if (pass.scene.map != Map::color)
        return;
    if (pass.view().field_contours > 0) {
        pass.use_frozen("contours.frag");
        draw_screen();
    }
    if (pass.view().field_axes) {
        const glm::dvec2 low = glm::dvec2(pass.centre()) - pass.extent() / 2.0;
        const glm::dvec2 high = low + pass.extent();
        draw_axes(pass, {{low.x, high.x}, {low.y, high.y}, "x", "y"}, labels);
    }
}

} // namespace wobbly
