#include "ui/panels/side_panel.hpp"

#include "core/turbulence.hpp"
#include "ui/widgets/slider.hpp"

#include <utility>

namespace wobbly {
namespace {

/// A button that makes way for a big slider.
void turbulence_row(Document& document, Random& random) {
    Patch& patch = document.patch;
    if (has_pushes(patch))
        return number_slider(patch.turbulence, {Param::turbulence});
    const bool has_room = has_room_for_turbulence(patch);
    ImGui::BeginDisabled(!has_room);
    if (button(with_icon(icons::plus, "Turbulence"),
               has_room ? "Stirs the pattern, as a domain warp does: adds three layers that push the others about."
                        : "It takes some waves to stir, and room for three more layers.",
               share_of_row(1))) {
        add_turbulence(patch, random.bits());
        patch.turbulence = {1};
        document.selection.layer += document.selection.layer >= 0 ? static_cast<int>(turbulence_layers) : 0;
    }
    ImGui::EndDisabled();
}

void big_buttons(const Actions& actions, bool shows_variations) {
    if (button(with_icon(icons::shuffle, "Shuffle"), "New phases: another picture of the same character (R)",
               share_of_row(3)))
        actions.run(Action::shuffle);
    ImGui::SameLine();
    const std::string_view obstacle = actions.obstacle_to(Action::random);
    ImGui::BeginDisabled(!obstacle.empty());
    if (button(with_icon(icons::dice, "Random"),
               obstacle.empty() ? "New waves from a new seed (N). File > New chooses the form and seed." : obstacle,
               share_of_row(2)))
        actions.run(Action::random);
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (button(with_icon(icons::grid, "Variations"), "Pick from a grid of mutations (V)", share_of_row(1),
               shows_variations))
        actions.run(Action::variations);
}

} // namespace

void SidePanel::show(const Model& model, Area area) {
    Document& document = model.document;
    begin_panel("side", area, px(12, 0), ImGuiWindowFlags_AlwaysVerticalScrollbar);
    Patch& patch = document.patch;
    gallery_.show(patch, model.files);

    ImGui::Dummy(px(0, 4));
    if (shows_waves(patch)) {
        for (const auto& [param, number] : big_sliders)
            number_slider(patch.*number, {param});
        turbulence_row(document, model.random);
    }
    big_buttons(model.actions, model.layout.shows_variations);

    // A shader's tab comes to the front with the shader, and is the only one if the shader has no use for waves.
    const bool has_shader_tab = shows_shader(patch);
    if (std::exchange(showed_shader_, has_shader_tab) != has_shader_tab || !shows_waves(patch))
        tab_ = has_shader_tab ? Tab::shader : Tab::waves;
    ImGui::Dummy(px(0, 4));
    if (shows_waves(patch)) {
        const char* labels[] = {"Waves", "Colour", "View###View tab", has_shader_tab ? "Loop, tile" : "Loop and tile",
                                "Shader###Shader tab"};
        segments("tabs", std::span(labels).first(has_shader_tab ? 5 : 4), tab_);
        ImGui::Dummy(px(0, 1));
    }
    switch (tab_) {
    case Tab::waves: waves_tab({document.patch, document.selection, model.random}); break;
    case Tab::color: color_tab(document.patch.color); break;
    case Tab::view: view_tab(document.patch.view); break;
    case Tab::loop: loop_tab(document, model.layout.shows_seams); break;
    case Tab::shader: shader_.show(patch, document.selection.literal, model.actions); break;
    }
    ImGui::Dummy(px(0, 8));
    ImGui::End();
}

} // namespace wobbly
