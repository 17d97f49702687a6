#include "gpu/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace wobbly {
namespace {

struct Ruler {
    Interval values;
    double pixels;
    double step;

    double pixel_of(double value) const { return (value - values.low) / values.width() * pixels; }
    double tick(int index) const { return (std::ceil(values.low / step) + index) * step + 0.0; }

    std::string text_of(double value) const {
        return fmt::format("{:.{}f}", value, std::clamp(static_cast<int>(-std::floor(std::log10(step) + 1e-9)), 0, 12));
    }
};

Ruler make_ruler(Interval values, double pixels, double pixels_apart) {
    return {values, pixels, round_step(values.width() * pixels_apart / pixels)};
}

} // namespace

double round_step(double wanted) {
    const double decade = std::pow(10, std::floor(std::log10(wanted)));
    for (const double factor : {1, 2, 5})
        if (factor * decade >= wanted)
            return factor * decade;
    return 10 * decade;
}

void draw_axes(const Pass& pass, const Axes& axes, LabelPainter& labels) {
    const double ink = pass.framing.ink;
    const bool is_graph = pass.view().kind == ViewKind::graph;
    const Ruler across = make_ruler(axes.across, pass.size().x, 80 * ink);
    const Ruler up = make_ruler(axes.up, pass.size().y, (is_graph ? 32 : 80) * ink);

    Program& program = pass.frame(pass.programs.use({"grid.vert", "grid.frag"}));
    const auto draw_lines = [&](double first, double step, double count, double opacity) {
        program.set("grid_lines", glm::vec2(first, step));
        program.set("grid_opacity", is_graph ? 0.3 * opacity : opacity);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(count));
    };
    for (const Ruler* ruler : {&across, &up}) {
        const double step = ruler->step / ruler->values.width() * ruler->pixels;
        program.set("grid_is_upright", ruler == &across);
        draw_lines(ruler->pixel_of(ruler->tick(0)), step, 1 + ruler->pixels / step, 0.28);
        draw_lines(ruler->pixel_of(0), 0, ruler->values.contains(0) ? 1 : 0, 0.8);
    }

    if (pass.size().y < 100 * ink)
        return; // Labels would hide a picture this small.

    // The count is capped for values so large that a step no longer changes them.
    constexpr int most = 2000;
    const double margin = 26 * ink;
    const double gap = 5 * ink;
    std::vector<Label> list{{axes.across_name, {across.pixels - 14 * ink, gap}},
                            {axes.up_name, {gap, up.pixels - 15 * ink}}};
    for (int i = 0; i < most && across.pixel_of(across.tick(i)) < across.pixels - 2.5 * margin; ++i)
        if (const double x = across.pixel_of(across.tick(i)); x > margin)
            list.push_back({across.text_of(across.tick(i)), {x + gap, gap}});
    for (int i = 0; i < most && up.pixel_of(up.tick(i)) < up.pixels - 1.2 * margin; ++i)
        if (const double y = up.pixel_of(up.tick(i)); y > 0.6 * margin)
            list.push_back({up.text_of(up.tick(i)), {gap, y + 0.8 * gap}});
    labels.draw(pass, list, is_graph ? 0.65 : 1);
}

} // namespace wobbly
