#include "ui/panels/side_panel.hpp"

#include "core/recipes.hpp"
#include "ui/panels/layer_list.hpp"
#include "ui/panels/wave_pad.hpp"
#include "ui/widgets/slider.hpp"

#include <fmt/core.h>

namespace wobbly {
namespace {

struct Rule {
    const char* label;
    const char* help;
    void (*apply)(Workspace&);
};

constexpr Rule rules[] = {
    {"Golden ratio", "Frequencies look best close but not equal, ideally in the golden ratio.",
     [](Workspace& w) { golden_frequencies(w.patch()); }},
    {"R-sequence", "Spreads many directions and frequencies evenly, with the golden ratio's relatives.",
     [](Workspace& w) { r_sequence_frequencies(w.patch()); }},
    {"Fibonacci", "Whole numbers near the golden ratio, for a function that should repeat.",
     [](Workspace& w) { fibonacci_frequencies(w.patch()); }},
    {"1/f amplitudes", "With more than two waves, make each as weak as it is fine.",
     [](Workspace& w) { inverse_frequency_amplitudes(w.patch()); }},
    {"Add an octave", "A copy of the last layer with fresh numbers: twice as fine, half as strong, turned 45°.",
     [](Workspace& w) {
         if (w.patch().layers.size() == max_layers)
             w.notify("A patch holds up to 16 layers");
         add_octave(w.patch(), w.random.bits());
     }},
    {"Balance time",
     "Mixes the signs of the time frequencies, so that the pattern morphs in place and does not scroll.",
     [](Workspace& w) { balance_time(w.patch()); }},
};

void rules_of_thumb(Workspace& workspace) {
    // Above the layers, so that adding one does not move a button from under the cursor.
    ImGui::BeginDisabled(workspace.patch().layers.empty());
    for (std::size_t i = 0; i < std::size(rules); ++i) {
        if (i % 3 > 0)
            ImGui::SameLine();
        if (button(rules[i].label, rules[i].help, share_of_row(3 - static_cast<int>(i % 3))))
            rules[i].apply(workspace);
    }
    ImGui::EndDisabled();
}

bool uses_table(const Patch& patch) {
    bool uses = patch.view.kind == ViewKind::warp && !patch.view.warp_from_field;
    for_each_wave(patch, [&](const Wave& wave) { uses |= wave.shape == Shape::table; });
    return uses;
}

void table_values(Workspace& workspace) {
    WaveTable& table = workspace.patch().table;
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
            value = rounded(workspace.random.between(-1, 1));
}

void about_patch(Patch& patch) {
    section("Patch");
    number_slider(patch.offset, Param::offset);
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

void waves_tab(Workspace& workspace) {
    rules_of_thumb(workspace);
    layer_list(workspace);
    std::vector<Layer>& layers = workspace.patch().layers;
    if (const int open = workspace.selection.layer; open >= 0 && open < std::ssize(layers)) {
        section(fmt::format("Wave vectors of layer {}", open + 1));
        wave_pad(layers[open], workspace.selection.term);
    }
    if (uses_table(workspace.patch()))
        table_values(workspace);
    about_patch(workspace.patch());
}

} // namespace wobbly
