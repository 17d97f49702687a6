#include "ui/theme.hpp"

#include "assets/assets.hpp"

#include <cmath>
#include <utility>

namespace wobbly {
namespace {

Theme current;

// Latin, Greek, Cyrillic, punctuation, superscripts, arrows and the signs of mathematics.
constexpr ImWchar text_ranges[] = {0x20,   0x17f,  0x391,  0x3d5,  0x400,  0x45f,  0x2010, 0x2026,
                                   0x2070, 0x2079, 0x2190, 0x2193, 0x2212, 0x221a, 0};
constexpr ImWchar heading_ranges[] = {0x20, 0xff, 0};
constexpr ImWchar icon_ranges[] = {0xf00a, 0xf01e, 0xf03e, 0xf074, 0xf07b, 0xf07b, 0xf0c5,
                                   0xf0e2, 0xf141, 0xf148, 0xf1b2, 0xf1b2, 0};

ImFont* add_font(std::string_view name, float size, const ImWchar* ranges, bool merges = false) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.MergeMode = merges;
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.15F;
    const std::string_view bytes = asset(name);
    return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(bytes.data()), static_cast<int>(bytes.size()),
                                                      std::round(size), &config, ranges);
}

void set_colors(ImGuiStyle& style) {
    using namespace colors;
    constexpr ImU32 none = 0;
    // clang-format off
    constexpr std::pair<ImGuiCol, ImU32> table[] = {
        {ImGuiCol_Text, text}, {ImGuiCol_TextDisabled, dim}, {ImGuiCol_TextSelectedBg, chosen},
        {ImGuiCol_WindowBg, raised}, {ImGuiCol_ChildBg, none}, {ImGuiCol_PopupBg, raised}, {ImGuiCol_MenuBarBg, none},
        {ImGuiCol_Border, line}, {ImGuiCol_Separator, line}, {ImGuiCol_CheckMark, accent},
        {ImGuiCol_FrameBg, control}, {ImGuiCol_FrameBgHovered, hovered}, {ImGuiCol_FrameBgActive, hovered},
        {ImGuiCol_Button, control}, {ImGuiCol_ButtonHovered, hovered}, {ImGuiCol_ButtonActive, filled},
        {ImGuiCol_Header, filled}, {ImGuiCol_HeaderHovered, hovered}, {ImGuiCol_HeaderActive, filled},
        {ImGuiCol_ScrollbarBg, none}, {ImGuiCol_ScrollbarGrab, hovered}, {ImGuiCol_ScrollbarGrabHovered, filled},
        {ImGuiCol_ScrollbarGrabActive, chosen}, {ImGuiCol_PlotHistogram, chosen},
        {ImGuiCol_ModalWindowDimBg, IM_COL32(8, 8, 12, 150)}};
    // clang-format on
    for (const auto& [role, color] : table)
        style.Colors[role] = ImGui::ColorConvertU32ToFloat4(color);
}

} // namespace

void apply_theme(float scale, float pixel_ratio) {
    const float pixels = scale * pixel_ratio;
    ImFont* text = add_font("fonts/text", 16 * pixels, text_ranges);
    add_font("fonts/icons", 13 * pixels, icon_ranges, true);
    current = {scale, text, add_font("fonts/heading", 16 * pixels, heading_ranges),
               add_font("fonts/code", 16 * pixels, text_ranges)};

    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {12, 10};
    style.FramePadding = {9, 4};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {6, 4};
    style.ScrollbarSize = 11;
    style.WindowRounding = style.PopupRounding = 7;
    style.FrameRounding = style.ChildRounding = style.ScrollbarRounding = 4;
    style.ScaleAllSizes(scale);
    set_colors(style);
}

const Theme& theme() {
    return current;
}

float px(float length) {
    return std::round(length * current.scale);
}

} // namespace wobbly
