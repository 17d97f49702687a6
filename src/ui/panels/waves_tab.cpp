#include "ui/panels/side_panel.hpp"

#include "core/generate.hpp"
#include "core/recipes.hpp"
#include "ui/panels/wave_pad.hpp"
#include "ui/widgets/slider.hpp"

#include <fmt/core.h>

namespace wobbly {
namespace {

struct Rule {
    const char* label;
    const char* help;
    void (*apply)(const WaveEditing&);
    bool adds_layer = false;
};

constexpr Rule rules[] = {
    {"Golden ratio", "Frequencies look best close but not equal, ideally in the golden ratio.",
     [](const WaveEditing& e) { golden_frequencies(e.patch); }},
    {"R-sequence", "Spreads many directions and frequencies evenly, with the golden ratio's relatives.",
     [](const WaveEditing& e) { r_sequence_frequencies(e.patch); }},
    {"Fibonacci", "Whole numbers near the golden ratio, for a function that should repeat.",
     [](const WaveEditing& e) { fibonacci_frequencies(e.patch); }},
    {"1/f amplitudes", "With more than two waves, make each as weak as it is fine.",
     [](const WaveEditing& e) { inverse_frequency_amplitudes(e.patch); }},
    {"Add an octave", "A copy of the last layer with fresh numbers: twice as fine, half as strong, turned 45°.",
     [](const WaveEditing& e) { add_octave(e.patch, e.random.bits()); }, true},
    {"Balance time",
     "Mixes the signs of the time frequencies, so that the pattern morphs in place and does not scroll.",
     [](const WaveEditing& e) { balance_time(e.patch); }},
};

void rules_of_thumb(const WaveEditing& editing) {
    // Above the layers, so that adding one does not move a button from under the cursor.
    const std::size_t layers = editing.patch.layers.size();
    for (std::size_t i = 0; i < std::size(rules); ++i) {
        if (i % 3 > 0)
            ImGui::SameLine();
        const bool lacks_room = rules[i].adds_layer && layers == max_layers;
        ImGui::BeginDisabled(layers == 0 || lacks_room);
        if (button(rules[i].label, lacks_room ? "A patch holds up to 16 layers." : rules[i].help,
                   share_of_row(3 - static_cast<int>(i % 3))))
            rules[i].apply(editing);
        ImGui::EndDisabled();
    }
}

bool uses_table(const Patch& patch) {
    bool uses = patch.view.kind == ViewKind::warp && !patch.view.warp_from_field;
    for_each_wave(patch, [&](const Wave& wave) { uses |= info(wave.shape).reads_table; });
    return uses;
}

void table_values(const WaveEditing& editing) {
    WaveTable& table = editing.patch.table;
    section("Wave table");
    for (int i = 0; i < std::ssize(table); ++i) {
        if (i > 0)
            ImGui::SameLine();
        slider(fmt::format("table {}", i).c_str(), table[i],
               {.label = "Value",
                .help = "Table waves and the warp view run through these eight values.",
                .range = {-1, 1},
                .limits = {-1, 1},
                .shows_label = false,
                .width = share_of_row(static_cast<int>(table.size()) - i)});
    }
    if (button("New values", "Eight random values", share_of_row(1)))
        for (double& value : table)
            value = rounded(editing.random.between(-1, 1));
}

void about_patch(Patch& patch) {
    section("Patch");
    number_slider(patch.offset, {Param::offset});
    row_label("Lies in");
    constexpr const char* planes[] = {"x and y", "x and z", "z and y"};
    constexpr const char* help[] = {
        "The exported functions take the picture's own axes.",
        "The picture is the ground of a world whose y is up. Exports take that world's position.",
        "The picture is a wall that faces along x. Exports take that world's position."};
    segments("plane", planes, patch.plane, help);
    row_label("Title");
    ImGui::SetNextItemWidth(share_of_row(1));
    text_field("##title", patch.title, "");
    tooltip("Goes in the header of exported code.");
    row_label("Note");
    const bool overflows = ImGui::CalcTextSize(patch.note.c_str()).x > share_of_row(1) - px(18);
    ImGui::SetNextItemWidth(share_of_row(1));
    text_field("##note", patch.note, "");
    if (overflows)
        wrapped_text(patch.note);
}

} // namespace

void waves_tab(const WaveEditing& editing) {
    rules_of_thumb(editing);
    layer_list(editing);
    std::vector<Layer>& layers = editing.patch.layers;
    if (const int open = editing.selection.layer; open >= 0 && open < std::ssize(layers)) {
        section(fmt::format("Wave vectors of layer {}", open + 1));
        wave_pad(layers[open], editing.selection.term);
    }
    if (uses_table(editing.patch))
        table_values(editing);
    about_patch(editing.patch);
}

} // namespace wobbly
