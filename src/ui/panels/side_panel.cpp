#include "ui/panels/side_panel.hpp"

#include "ui/actions.hpp"
#include "ui/widgets/slider.hpp"

namespace wobbly {
namespace {

void big_buttons(Workspace& workspace) {
    if (button(with_icon(icons::shuffle, "Shuffle"), "New phases: another picture of the same character (R)",
               share_of_row(3)))
        run(workspace, Action::shuffle);
    ImGui::SameLine();
    if (button(with_icon(icons::dice, "Random"), "New waves from a new seed (N). File > New chooses the form and seed.",
               share_of_row(2)))
        run(workspace, Action::random);
    ImGui::SameLine();
    if (button(with_icon(icons::grid, "Variations"), "Pick from a grid of mutations (V)", share_of_row(1),
               workspace.shows_variations))
        run(workspace, Action::variations);
}

} // namespace

void SidePanel::show(Workspace& workspace, Area area) {
    begin_panel("side", area, px(12, 0), ImGuiWindowFlags_AlwaysVerticalScrollbar);
    gallery_.show(workspace);

    ImGui::Dummy(px(0, 4));
    for (const auto& [param, number] : big_sliders)
        number_slider(workspace.patch().*number, param);
    big_buttons(workspace);

    ImGui::Dummy(px(0, 4));
    constexpr const char* labels[] = {"Waves", "Colour", "View", "Loop and tile"};
    constexpr void (*tabs[])(Workspace&) = {waves_tab, color_tab, view_tab, loop_tab};
    segments("tabs", labels, tab);
    ImGui::Dummy(px(0, 1));
    tabs[static_cast<int>(tab)](workspace);
    ImGui::Dummy(px(0, 8));
    ImGui::End();
}

} // namespace wobbly
