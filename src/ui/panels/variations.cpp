#include "ui/panels/variations.hpp"

#include "core/recipes.hpp"
#include "ui/widgets/slider.hpp"

#include <cmath>

namespace wobbly {

Patch Variations::variation(Patch patch, int index) const {
    if (index != middle)
        mutate(patch, amount_, seed_ + index);
    return patch;
}

void Variations::interact(Workspace& workspace, Area area) {
    begin_panel("variations", area, px(8, 2), ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    slider("amount", amount_,
           {.label = "Amount",
            .help = "How far the variations stray. Locked numbers stay.",
            .range = {0, 1},
            .limits = {0, 1},
            .initial = 0.3,
            .width = px(220)});
    ImGui::SameLine();
    if (button(with_icon(icons::shuffle, "Others"), "Eight new variations"))
        seed_ = workspace.random.bits();
    if (area.size.x > px(680)) {
        ImGui::SameLine(0, px(12));
        text("Click one to adopt it. Yours is in the middle.", colors::dim);
    }
    align_right(button_width("Done"));
    if (button("Done", "V or Escape", 0, true))
        workspace.shows_variations = false;

    const ImVec2 corner = ImGui::GetCursorScreenPos() + px(0, 2);
    const ImVec2 room = area.end() - corner - px(2, -6);
    const ImVec2 step{std::floor(room.x / side), std::floor(room.y / side)};
    for (int index = 0; index < side * side; ++index) {
        const int row = index / side;
        Area& cell = cells_[index];
        cell = {corner + ImVec2(step.x * static_cast<float>(index % side), step.y * static_cast<float>(row)),
                step - px(6, 6)};
        ImGui::SetCursorScreenPos(cell.corner);
        ImGui::PushID(index);
        if (ImGui::InvisibleButton("cell", cell.size)) {
            workspace.document.replace(variation(workspace.patch(), index));
            workspace.shows_variations = index != middle;
            seed_ = workspace.random.bits();
        }
        ImGui::PopID();
        if (index == middle || ImGui::IsItemHovered())
            ImGui::GetWindowDrawList()->AddRect(cell.corner, cell.end(),
                                                index == middle ? colors::text : colors::accent, 0, 0, px(2));
    }
    ImGui::End();
}

void Variations::render(Workspace& workspace, double budget_seconds) {
    Scene scene = workspace.scene();
    scene.patch.view.graph_strip = scene.patch.view.field_axes = false;
    scene.patch.view.warp_points = std::min(scene.patch.view.warp_points, 1.0);
    for (int index = 0; index < side * side; ++index) {
        Scene own = scene;
        own.patch = variation(scene.patch, index);
        pictures_[index].update(workspace, std::move(own), cells_[index], budget_seconds / (side * side));
    }
}

void Variations::show(Renderer& renderer) const {
    for (const PlacedPicture& picture : pictures_)
        picture.show(renderer);
}

} // namespace wobbly
