#include "gpu/graph_view.hpp"

#include "core/resolve.hpp"
#include "gpu/axes.hpp"

namespace wobbly {
namespace {

struct Pen {
    glm::vec4 color;
    double width; ///< in thin lines
    bool fills;   ///< down to zero, in the patch's colours
};

/// The selected term alone, if there is one.
std::optional<Patch> selected_term(const Scene& scene) {
    const Address& at = scene.selection;
    const std::vector<Layer>& layers = scene.patch.layers;
    if (at.layer < 0 || at.layer >= std::ssize(layers) || at.term < 0 || at.term >= std::ssize(layers[at.layer].terms))
        return std::nullopt;
    Patch alone = scene.patch;
    alone.offset = {};
    alone.color = {};
    // Soloed, it is still moved by the pushes before it.
    alone.layers.resize(at.layer + 1);
    for (Layer& layer : alone.layers) {
        layer.solo = false;
        for (Term& term : layer.terms)
            term.solo = false;
    }
    Layer& own = alone.layers.back();
    own.terms = {own.terms[at.term]};
    own.solo = true;
    own.mute = own.terms[0].mute = false;
    return alone;
}

/// Leaves only what modulates the term's first carrier. Returns false if nothing does.
bool reduce_to_modulator(Term& term) {
    term.blocks.resize(1);
    term.blocks[0].erase(term.blocks[0].begin());
    return !term.blocks[0].empty();
}

void draw_curve(const Pass& pass, const Field& field, const Pen& pen) {
    const View& view = pass.view();
    const Shaders shaders{"graph.vert", "graph.frag"};
    Program& program =
        pass.frame(view.graph_over_time
                       ? pass.programs.use(shaders, advance(field, pass.scene.patch.time, pass.centre()), Use::moving)
                       : pass.programs.use(shaders, pass.frozen(field), Use::flat));
    const Interval values = graph_values(pass.field);
    program.set("graph_values", glm::vec2(values.low, values.high));
    program.set("pen_color", pen.color);
    program.set("pen_width", pen.width);
    program.set("pen_fills", pen.fills);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, pass.canvas.size().x);
}

} // namespace

Interval graph_values(const Field& field) {
    const double margin = field.bound.width() > 1e-9 ? 0.08 * field.bound.width() : 1;
    return {field.bound.low - margin, field.bound.high + margin};
}

void draw_graph(const Pass& pass, LabelPainter& labels) {
    glClearColor(0.055F, 0.059F, 0.078F, 1);
    glClear(GL_COLOR_BUFFER_BIT);

    const View& view = pass.view();
    const double middle = view.graph_over_time ? pass.scene.patch.time : view.x;
    const double reach = (view.graph_over_time ? view.graph_seconds : pass.extent().x) / 2;
    draw_axes(pass,
              {{middle - reach, middle + reach},
               graph_values(pass.field),
               {view.graph_over_time ? 't' : axes_of(pass.scene.patch.plane)[0]},
               "value"},
              labels);

    if (std::optional<Patch> alone = selected_term(pass.scene)) {
        draw_curve(pass, resolve_picture(*alone), {{0.45, 0.75, 1, 0.5}, 1.3, false});
        if (reduce_to_modulator(alone->layers.back().terms[0]))
            draw_curve(pass, resolve_picture(*alone), {{1, 0.68, 0.35, 0.42}, 1.3, false});
    }
    draw_curve(pass, pass.field, {{1, 1, 1, 1}, 2.4, true});
}

} // namespace wobbly
