#include "ui/panels/top_bar.hpp"

#include "ui/actions.hpp"
#include "ui/model/file_actions.hpp"

#include <fmt/core.h>

namespace wobbly {
namespace {

struct ViewTab {
    const char* label;
    const char* help;
};

// In the order of ViewKind.
constexpr ViewTab view_tabs[] = {{"Field", "The field from above, exactly as it is exported."},
                                 {"Graph", "The curve along x or t. Click it to pause."},
                                 {"Relief", "The field as lit land or water. Drag to orbit."},
                                 {"Sphere", "A solid, displaced and coloured by the 3D field. Drag to orbit."},
                                 {"Clouds", "The 3D field as a volume. Drag to look around."},
                                 {"Warp", "Millions of points, pushed about by wobbles."}};

void items(Workspace& workspace, std::initializer_list<Action> actions) {
    for (const Action action : actions) {
        const bool is_possible = (action != Action::undo || workspace.document.can_undo()) &&
                                 (action != Action::redo || workspace.document.can_redo());
        if (ImGui::MenuItem(info(action).label, info(action).keys, false, is_possible))
            run(workspace, action);
    }
}

void recent_menu(Workspace& workspace) {
    if (!ImGui::BeginMenu("Open recent", !workspace.settings.recent.empty()))
        return;
    std::optional<std::filesystem::path> chosen;
    for (const std::filesystem::path& file : workspace.settings.recent) {
        ImGui::PushID(&file);
        if (ImGui::MenuItem(file.filename().c_str(), file.parent_path().filename().c_str()))
            chosen = file;
        tooltip(file.string());
        ImGui::PopID();
    }
    ImGui::EndMenu();
    if (chosen)
        open_any_file(workspace, *chosen);
}

void menu(const char* name, const std::function<void()>& contents) {
    if (quiet_button(name, "", 0, ImGui::IsPopupOpen(name)))
        ImGui::OpenPopup(name);
    ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y + px(4)});
    ImGui::SameLine(0, 0);
    popup(name, contents);
}

void menus(Workspace& workspace) {
    using enum Action;
    menu("File", [&] {
        items(workspace, {new_patch, open});
        recent_menu(workspace);
        ImGui::Separator();
        items(workspace, {save, save_as, export_picture});
        ImGui::Separator();
        items(workspace, {quit});
    });
    menu("Edit", [&] {
        items(workspace, {undo, redo});
        ImGui::Separator();
        items(workspace, {copy_code, paste_formula});
        ImGui::Separator();
        items(workspace, {shuffle, random, variations});
    });
    menu("View", [&] { items(workspace, {play, home, panels, full_screen}); });
    menu("Help", [&] {
        items(workspace, {keys});
        if (ImGui::MenuItem("About wobbly"))
            workspace.dialog = Dialog::about;
    });
}

void view_choice(Workspace& workspace) {
    ViewKind& current = workspace.patch().view.kind;
    for (const ViewKind kind : all_of_enum<ViewKind>()) {
        const ViewTab& tab = view_tabs[static_cast<int>(kind)];
        if (quiet_button(tab.label, tab.help, 0, kind == current && !workspace.shows_shader())) {
            current = kind;
            workspace.hides_shader = true;
        }
        ImGui::SameLine(0, px(2));
    }
    if (workspace.shader && quiet_button("Shader", workspace.shader->file().string(), 0, workspace.shows_shader()))
        workspace.hides_shader = false;
}

} // namespace

void top_bar(Workspace& workspace, Area area) {
    begin_panel("top", area, px(8, 7), ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    menus(workspace);
    ImGui::SameLine(0, px(36));
    view_choice(workspace);

    const std::string export_label = with_icon(icons::image, "Export…");
    align_right(button_width(export_label) + px(2 * 30 + 2 * 6 + 4));
    for (const bool is_undo : {true, false}) {
        const ActionInfo& action = info(is_undo ? Action::undo : Action::redo);
        ImGui::BeginDisabled(is_undo ? !workspace.document.can_undo() : !workspace.document.can_redo());
        if (quiet_button(is_undo ? icons::undo : icons::redo, fmt::format("{} ({})", action.label, action.keys),
                         px(30)))
            action.run(workspace);
        ImGui::EndDisabled();
        ImGui::SameLine();
    }
    if (button(export_label, "An image, a height or normal map, or a video (Ctrl+E)"))
        run(workspace, Action::export_picture);
    ImGui::End();
}

} // namespace wobbly
