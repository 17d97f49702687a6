#include "ui/panels/side_panel.hpp"

#include "ui/widgets/slider.hpp"

namespace wobbly {
namespace {

void big_buttons(const Actions& actions, bool shows_variations) {
    if (button(with_icon(icons::shuffle, "Shuffle"), "New phases: another picture of the same character (R)",
               share_of_row(3)))
        actions.run(Action::shuffle);
    ImGui::SameLine();
    if (button(with_icon(icons::dice, "Random"), "New waves from a new seed (N). File > New chooses the form and seed.",
               share_of_row(2)))
        actions.run(Action::random);
    ImGui::SameLine();
    if (button(with_icon(icons::grid, "Variations"), "Pick from a grid of mutations (V)", share_of_row(1),
               shows_variations))
        actions.run(Action::variations);
}

} // namespace

void SidePanel::show(const Model& model, Area area) {
    Document& document = model.document;
    begin_panel("side", area, px(12, 0), ImGuiWindowFlags_AlwaysVerticalScrollbar);
    gallery_.show(document.patch.title, model.files);

    ImGui::Dummy(px(0, 4));
    for (const auto& [param, number] : big_sliders)
        number_slider(document.patch.*number, {param});
    big_buttons(model.actions, model.layout.shows_variations);

    ImGui::Dummy(px(0, 4));
    constexpr const char* labels[] = {"Waves", "Colour", "View###View tab", "Loop and tile"};
    segments("tabs", labels, tab_);
    ImGui::Dummy(px(0, 1));
    switch (tab_) {
    case Tab::waves: waves_tab({document.patch, document.selection, model.random}); break;
    case Tab::color: color_tab(document.patch.color); break;
    case Tab::view: view_tab(document.patch.view, model.shader, model.actions); break;
    case Tab::loop: loop_tab(document, model.layout.shows_seams); break;
    }
    ImGui::Dummy(px(0, 8));
    ImGui::End();
}

} // namespace wobbly
