#include "gpu/flat_view.hpp"

#include "core/angles.hpp"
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

/// For a software renderer, where compiling takes many frames. Plain sines are filled up to a whole dot form with
/// parts that change nothing, so adding, removing and muting terms, blocks and modulators needs no other program.
Field padded(Field still) {
    const FieldWave one{.planes = {{.phase = pi / 2}}};
    const auto is_plain = [&](const FieldTerm& term) {
        // A colour offset on every wave would move the constant.
        bool plain = term.blocks.size() == 2 || !still.color.every_wave;
        for_each_wave(term, [&](const FieldWave& wave) { plain &= wave.shape == Shape::sine && wave.power == 1; });
        return plain && std::ranges::all_of(term.blocks, [](const FieldBlock& block) { return block.size() <= 2; });
    };
    for (FieldLayer& layer : still.layers) {
        if (!std::ranges::all_of(layer.terms, is_plain))
            continue;
        layer.terms.resize(max_terms);
        for (FieldTerm& term : layer.terms) {
            term.blocks.resize(2);
            for (FieldBlock& block : term.blocks)
                block.resize(2, one);
        }
    }
    return still;
}

/// For a software renderer. One layer's numbers fit where it reads them fast, and layers of one structure share a
/// program, so neither the time for a layer nor the time to compile grows with their count.
void draw_layer_by_layer(const Pass& pass, Field whole) {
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
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (const FieldLayer& layer : layers) {
        part.layers = {layer};
        pass.frame(pass.programs.use({"screen.vert", "layer.frag"}, part, Use::flat));
        draw_screen();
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
    const bool is_software = pass.programs.tuning() == Tuning::software;
    const Field still = is_software ? padded(pass.frozen(pass.field)) : pass.frozen(pass.field);
    if (is_software && still.layers.size() > 1)
        return draw_layer_by_layer(pass, still);
    pass.frame(pass.programs.use({"screen.vert", "field.frag"}, still, Use::flat));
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
