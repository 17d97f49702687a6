#include "ui/panels/top_bar.hpp"

#include <fmt/core.h>

namespace wobbly {
namespace {

using Paths = std::vector<std::filesystem::path>;

void items(const Actions& actions, std::initializer_list<Action> listed) {
    for (const Action action : listed) {
        if (menu_item(info(action).label, info(action).keys, false, actions.is_possible(action)))
            actions.run(action);
        tooltip(actions.obstacle_to(action));
    }
}

void recent_menu(const Actions& actions, const Paths& recent) {
    if (!ImGui::BeginMenu("Open recent", !recent.empty()))
        return;
    std::optional<std::filesystem::path> chosen;
    for (const std::filesystem::path& file : recent) {
        ImGui::PushID(&file);
        if (menu_item(file.filename().string(), file.parent_path().filename().string().c_str()))
            chosen = file;
        tooltip(file.string());
        ImGui::PopID();
    }
    ImGui::EndMenu();
    if (chosen)
        actions.open(*chosen);
}

void menu(const char* name, const std::function<void()>& contents) {
    if (quiet_button(name, "", 0, ImGui::IsPopupOpen(name)))
        ImGui::OpenPopup(name);
    ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y + px(4)});
    ImGui::SameLine(0, 0);
    popup(name, contents);
}

void menus(const Actions& actions, const Paths& recent) {
    using enum Action;
    menu("File", [&] {
        items(actions, {new_patch, open});
        recent_menu(actions, recent);
        ImGui::Separator();
        items(actions, {save, save_as, write_back, export_picture});
        ImGui::Separator();
        items(actions, {quit});
    });
    menu("Edit", [&] {
        items(actions, {undo, redo});
        ImGui::Separator();
        items(actions, {copy_code, save_code, paste_formula});
        ImGui::Separator();
        items(actions, {shuffle, random, variations});
    });
    menu("View", [&] { items(actions, {play, home, panels, full_screen}); });
    menu("Help", [&] { items(actions, {keys, about}); });
}

void view_choice(Patch& patch) {
    const bool lacks_waves = is_only_shader(patch);
    for (const ViewKind kind : all_of_enum<ViewKind>()) {
        if (kind == ViewKind::shader && !patch.shader)
            continue;
        const bool is_idle = lacks_waves && kind != ViewKind::shader;
        ImGui::BeginDisabled(is_idle);
        if (quiet_button(info(kind).label, is_idle ? needs_waves : info(kind).help, 0, kind == patch.view.kind))
            patch.view.kind = kind;
        ImGui::EndDisabled();
        ImGui::SameLine(0, px(2));
    }
}

} // namespace

void top_bar(const Actions& actions, const Paths& recent, Patch& patch, Area area) {
    begin_panel("top", area, px(8, 7), ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    menus(actions, recent);
    ImGui::SameLine(0, px(36));
    view_choice(patch);

    const std::string export_label = with_icon(icons::image, "Export…");
    align_right(button_width(export_label) + px(2 * 30 + 2 * 6 + 4));
    for (const auto& [action, icon] : {std::pair{Action::undo, icons::undo}, std::pair{Action::redo, icons::redo}}) {
        const ActionInfo& about = info(action);
        ImGui::BeginDisabled(!actions.is_possible(action));
        if (quiet_button(fmt::format("{}###{}", icon, about.label), fmt::format("{} ({})", about.label, about.keys),
                         px(30)))
            actions.run(action);
        ImGui::EndDisabled();
        ImGui::SameLine();
    }
    if (button(export_label, "An image, a height or normal map, or a video (Ctrl+E)"))
        actions.run(Action::export_picture);
    ImGui::End();
}

} // namespace wobbly
