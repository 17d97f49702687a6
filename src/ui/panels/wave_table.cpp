#include "ui/panels/wave_table.hpp"

#include "core/generate.hpp"
#include "ui/panels/part_rows.hpp"
#include "ui/widgets/basics.hpp"
#include "ui/widgets/slider.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace wobbly {
namespace {

std::string wave_name(const Wave& wave, bool is_second_carrier, std::size_t level) {
    constexpr const char* powers[] = {"", "", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const std::string mark = level > 0           ? std::string(level, ' ') + icons::modulates + " "
                             : is_second_carrier ? "× "
                                                 : "";
    return fmt::format("{}{}{}###name", mark, info(wave.shape).symbol, powers[wave.power]);
}

/// Returns whether the wave is to be removed.
bool wave_menu(Wave& wave, bool can_remove) {
    text("Shape", colors::dim);
    ImGui::SameLine();
    ImGui::Dummy(px(240, 0));
    segments("shape", column_of<Shape>(&ShapeInfo::label), wave.shape, column_of<Shape>(&ShapeInfo::help));
    slider("power", wave.power,
           {"Power", "A cubed sine looks like a free extra octave.", {1, max_power}, {1, max_power}, 1});
    const bool can_be_ring = !info(wave.shape).has_lattice();
    bool is_ring = wave.ring && can_be_ring;
    ImGui::BeginDisabled(!can_be_ring);
    if (checkbox("Ring", is_ring, "The wave runs out from a centre, as from a stone in a pond.") && is_ring) {
        // Round rings, as close as the crests were.
        const double frequency = rounded(std::hypot(wave.fx.value, wave.fy.value));
        for (Number* number : {&wave.fx, &wave.fy})
            number->suggest(std::min(frequency, info(Param::fx).limits.high));
    }
    ImGui::EndDisabled();
    wave.ring = is_ring ? std::optional(wave.ring.value_or(Ring{})) : std::nullopt;
    shaper_adders(wave.shapers);
    ImGui::BeginDisabled(!can_remove);
    const bool removes = button("Remove this wave", "", share_of_row(1));
    ImGui::EndDisabled();
    if (removes)
        ImGui::CloseCurrentPopup();
    return removes;
}

void number_cell(Wave& wave, const Address& at, Number& number, float width) {
    SliderStyle style = slider_style(at.param);
    style.shows_label = false;
    style.width = width;
    // Frequencies have no natural end, and noise takes hundreds of turns to repeat.
    style.is_endless = at.param != Param::phase || info(wave.shape).has_lattice();
    next_cell();
    number_slider(number, at, style);
}

/// Returns whether the wave is to be removed.
bool wave_row(Block& block, const Address& at, bool can_remove, Random& random) {
    const std::size_t level = at.level;
    const bool is_second = at.block > 0;
    const float width = cell_width();
    ImGui::PushStyleVar(ImGuiStyleVar_ButtonTextAlign, {0, 0.5});
    if (quiet_button(
            " " + wave_name(block[level], is_second && level == 0, level),
            level > 0 ? "A modulator: it moves the phase of the wave above. Click for shape, power, ring and shapers."
            : is_second
                ? "The second carrier: the term multiplies it with the first. Click for shape, power, ring and shapers."
                : "A carrier. Click for shape, power, ring and shapers.",
            name_width()))
        ImGui::OpenPopup("wave");
    ImGui::PopStyleVar();
    bool removes = false;
    popup("wave", [&] { removes = wave_menu(block[level], can_remove); });

    for (const auto& [param, number] : wave_numbers)
        number_cell(block[level], at.with(param), block[level].*number, width);
    if (level > 0) {
        number_cell(block[level], at.with(Param::strength), block[level].strength, width);
    } else if (block.size() < max_levels) {
        next_cell();
        if (quiet_button(icons::plus + std::string("###Add a modulator"), "Add a modulator", width))
            block.push_back(random_wave(random));
    }
    ring_row(block[level].ring, at);
    shaper_rows(block[level].shapers, at);
    return removes;
}

} // namespace

void wave_column_headings(Facing plane) {
    const std::string axes(axes_of(plane));
    const float width = cell_width() + px(2);
    ImVec2 pen = ImGui::GetCursorScreenPos() + ImVec2(name_width() + px(1), 0);
    for (const std::string& heading : std::array<std::string, number_columns>{
             axes.substr(0, 1), axes.substr(1, 1), axes.substr(2), "t", "phase", "strength"}) {
        const float inset = std::round((width - ImGui::CalcTextSize(heading.c_str()).x) / 2);
        ImGui::GetWindowDrawList()->AddText(pen + ImVec2(inset, 0), colors::dim, heading.c_str());
        pen.x += width;
    }
    ImGui::Dummy({1, ImGui::GetTextLineHeight()});
}

void wave_rows(Term& term, Address at, Random& random) {
    std::optional<std::pair<std::size_t, std::size_t>> removed;
    const TightRows tight;
    const Address place = at;
    for (std::size_t b = 0; b < term.blocks.size(); ++b) {
        for (std::size_t level = 0; level < term.blocks[b].size(); ++level) {
            ImGui::PushID(static_cast<int>(b * max_levels + level));
            at.block = static_cast<int>(b);
            at.level = static_cast<int>(level);
            if (wave_row(term.blocks[b], at, term.blocks.size() > 1 || term.blocks[b].size() > 1, random))
                removed = {b, level};
            ImGui::PopID();
        }
    }
    push_row(term.push, place);

    if (removed) {
        Block& block = term.blocks[removed->first];
        block.erase(block.begin() + static_cast<int>(removed->second));
        if (!block.empty())
            block.front().strength = {};
        std::erase_if(term.blocks, [](const Block& each) { return each.empty(); });
    }
}

} // namespace wobbly
