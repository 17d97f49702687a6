#include "ui/panels/preset_gallery.hpp"

#include "assets/assets.hpp"
#include "gpu/surface.hpp"
#include "shader/holding.hpp"
#include "ui/imgui_host.hpp"
#include "ui/widgets/basics.hpp"

#include <fmt/core.h>
#include <stb_image.h>

namespace wobbly {
namespace {

constexpr int columns = 5;

Texture load_thumbnail(const Preset& preset) {
    const std::string_view jpeg = asset("assets/thumbnails/" + preset.name + ".jpg");
    glm::ivec2 size{0};
    stbi_uc* pixels = stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(jpeg.data()),
                                            static_cast<int>(jpeg.size()), &size.x, &size.y, nullptr, 4);
    Texture texture;
    prepare_texture(texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    stbi_image_free(pixels);
    return texture;
}

} // namespace

void PresetGallery::thumbnail(const Patch& current, Files& files, std::size_t index, ImVec2 size) {
    const Patch& patch = presets()[index].patch;
    if (invisible_button(presets()[index].name.c_str(), size))
        files.replace_document(keeping_shader_of(current, patch));
    tooltip(patch.title, patch.note);
    if (!ImGui::IsItemVisible())
        return;

    if (!thumbnails_.contains(index))
        thumbnails_.emplace(index, load_thumbnail(presets()[index]));
    ImDrawList& draw = *ImGui::GetWindowDrawList();
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    draw.AddImageRounded(texture_id(thumbnails_.at(index).id()), low, high, {0, 0}, {1, 1}, IM_COL32_WHITE, px(5));
    const bool is_current = patch.title == current.title;
    if (is_current || ImGui::IsItemHovered())
        draw.AddRect(low - px(1, 1), high + px(1, 1), is_current ? colors::text : colors::accent, px(6), 0, px(2));
}

void PresetGallery::show(const Patch& current, Files& files) {
    ImGui::AlignTextToFramePadding();
    heading("Presets");
    const std::string toggle = shows_all_ ? "Show fewer" : fmt::format("Show all {}", presets().size());
    align_right(button_width(toggle));
    if (quiet_button(toggle, "The last ones lead from one sine to the dot form."))
        shows_all_ = !shows_all_;

    const std::size_t count = shows_all_ ? presets().size() : std::min<std::size_t>(presets().size(), 2 * columns);
    const ImVec2 size{share_of_row(columns), px(44)};
    for (std::size_t index = 0; index < count; ++index) {
        if (index % columns != 0)
            ImGui::SameLine();
        thumbnail(current, files, index, size);
    }
}

} // namespace wobbly
