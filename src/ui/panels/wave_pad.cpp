#include "ui/panels/wave_pad.hpp"

#include "core/generate.hpp"
#include "gpu/axes.hpp"
#include "ui/widgets/basics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace wobbly {
namespace {

struct Point {
    Wave* wave;
    int term;
    bool is_carrier;
};

// The one drag that can be going on. The pad keeps its reach until it ends.
std::size_t held = 0;
double reach = 1;

std::vector<Point> points_of(Layer& layer) {
    std::vector<Point> points;
    for (int term = 0; term < std::ssize(layer.terms); ++term)
        for (Block& block : layer.terms[term].blocks)
            for (Wave& wave : block)
                if (!wave.ring)
                    points.push_back({&wave, term, &wave == &block.front()});
    return points;
}

void draw_rings(ImDrawList& draw, ImVec2 low, ImVec2 high, float unit) {
    const ImVec2 middle = (low + high) * 0.5;
    draw.AddRectFilled(low, high, colors::well, px(5));
    draw.AddLine({low.x, middle.y}, {high.x, middle.y}, colors::line);
    draw.AddLine({middle.x, low.y}, {middle.x, high.y}, colors::line);
    const double step = round_step(reach / 3.5);
    for (int ring = 1; ring * step * unit < (high.x - low.x) / 2 - px(24); ++ring) {
        const float radius = static_cast<float>(ring * step) * unit;
        draw.AddCircle(middle, radius, with_alpha(colors::line, 150), 64);
        draw.AddText(middle + ImVec2(radius + px(3), px(1)), with_alpha(colors::dim, 150),
                     fmt::format("{:g}", ring * step).c_str());
    }
}

} // namespace

void wave_pad(Layer& layer, int& selected_term) {
    const std::vector<Point> points = points_of(layer);
    if (points.empty())
        return wrapped_text("Rings have no direction.");
    invisible_button("pad", {share_of_row(1), px(210)});
    if (!ImGui::IsItemVisible())
        return;
    if (!ImGui::IsItemActive()) {
        reach = 0.5;
        for (const Point& point : points)
            reach = std::max({reach, 1.2 * std::abs(point.wave->fy.value), 0.7 * std::abs(point.wave->fx.value)});
    }
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    const ImVec2 middle = (low + high) * 0.5;
    const float unit = (high.y - low.y) / 2 / static_cast<float>(reach);
    const auto place = [&](const Point& point) {
        return middle +
               ImVec2(static_cast<float>(point.wave->fx.value), -static_cast<float>(point.wave->fy.value)) * unit;
    };
    const ImGuiIO& io = ImGui::GetIO();
    const auto distance = [&](const Point& point) {
        return std::hypot(place(point).x - io.MousePos.x, place(point).y - io.MousePos.y);
    };

    const auto nearest = std::ranges::min_element(points, {}, distance);
    const std::size_t hovered =
        ImGui::IsItemHovered() && distance(*nearest) < px(14) ? nearest - points.begin() : points.size();
    if (!ImGui::IsItemActive() || ImGui::IsItemActivated())
        held = hovered;
    if (ImGui::IsItemActive() && held < points.size()) {
        selected_term = points[held].term;
        if (io.MouseDelta.x != 0 || io.MouseDelta.y != 0) {
            const auto within = [](double value) { return std::clamp(rounded(value), -1e6, 1e6); };
            points[held].wave->fx.suggest(within((std::clamp(io.MousePos.x, low.x, high.x) - middle.x) / unit));
            points[held].wave->fy.suggest(within((middle.y - std::clamp(io.MousePos.y, low.y, high.y)) / unit));
        }
    }
    tooltip("Each point is a wave: its direction, and its frequency as the distance from the middle.",
            "Dots are carriers and rings are modulators. An even spread of directions hides diagonals.");

    ImDrawList& draw = *ImGui::GetWindowDrawList();
    draw.PushClipRect(low, high, true);
    draw_rings(draw, low, high, unit);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Point& point = points[i];
        const ImU32 color = with_alpha(colors::terms[point.term], point.term == selected_term ? 255 : 170);
        if (point.term == selected_term)
            draw.AddLine(middle, place(point), with_alpha(color, 90), px(1));
        if (point.is_carrier)
            draw.AddCircleFilled(place(point), px(i == held ? 8 : 6), color, 20);
        else
            draw.AddCircle(place(point), px(i == held ? 7 : 5), color, 20, px(2));
    }
    draw.PopClipRect();
}

} // namespace wobbly
