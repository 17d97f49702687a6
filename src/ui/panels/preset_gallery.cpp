#include "ui/panels/preset_gallery.hpp"

#include "ui/imgui_host.hpp"
#include "ui/model/file_actions.hpp"
#include "ui/widgets/basics.hpp"

#include <fmt/core.h>

namespace wobbly {
namespace {

constexpr int columns = 5;
constexpr int first_frames = 2; ///< The picture comes before any thumbnail.

Canvas draw_thumbnail(Renderer& renderer, const Patch& patch, glm::ivec2 size) {
    Scene scene{patch};
    scene.patch.view.warp_points = 0.15;
    scene.patch.view.graph_strip = scene.patch.view.field_axes = false;
    Canvas canvas{Surface(size, Surface::Format::bytes)};
    renderer.draw(scene, {.size = size, .ink = 1}, canvas);
    canvas.absorbance.reset();
    return canvas;
}

} // namespace

void PresetGallery::thumbnail(Workspace& workspace, std::size_t index, ImVec2 size, bool& may_draw) {
    const Patch& patch = presets()[index].patch;
    if (ImGui::InvisibleButton(presets()[index].name.c_str(), size))
        after_saving_changes(workspace, [&workspace, &patch] { adopt_preset(workspace, patch); });
    tooltip(patch.title, patch.note);
    if (!ImGui::IsItemVisible())
        return;

    if (!thumbnails_.contains(index)) {
        workspace.wants_another_frame = true;
        // Twice the size, so that showing it averages four samples in each pixel.
        const float samples = 2 * workspace.window.pixel_ratio();
        if (std::exchange(may_draw, false))
            thumbnails_.emplace(index, draw_thumbnail(workspace.renderer, patch, {size.x * samples, size.y * samples}));
    }
    ImDrawList& draw = *ImGui::GetWindowDrawList();
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    if (const auto drawn = thumbnails_.find(index); drawn != thumbnails_.end())
        draw.AddImageRounded(texture_id(drawn->second.surface.texture()), low, high, {0, 1}, {1, 0}, IM_COL32_WHITE,
                             px(5));
    else
        draw.AddRectFilled(low, high, colors::control, px(5));
    const bool is_current = patch.title == workspace.patch().title;
    if (is_current || ImGui::IsItemHovered())
        draw.AddRect(low - px(1, 1), high + px(1, 1), is_current ? colors::text : colors::accent, px(6), 0, px(2));
}

void PresetGallery::show(Workspace& workspace) {
    ImGui::AlignTextToFramePadding();
    heading("Presets");
    const std::string toggle = shows_all_ ? "Show fewer" : fmt::format("Show all {}", presets().size());
    align_right(button_width(toggle));
    if (quiet_button(toggle, "The last ones lead from one sine to the dot form."))
        shows_all_ = !shows_all_;

    const std::size_t count = shows_all_ ? presets().size() : std::min<std::size_t>(presets().size(), 2 * columns);
    const ImVec2 size{share_of_row(columns), px(44)};
    bool may_draw = ImGui::GetFrameCount() > first_frames && !ImGui::IsAnyItemActive();
    for (std::size_t index = 0; index < count; ++index) {
        if (index % columns != 0)
            ImGui::SameLine();
        thumbnail(workspace, index, size, may_draw);
    }
}

} // namespace wobbly
