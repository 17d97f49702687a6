#include "ui/actions.hpp"

#include "io/patch_json.hpp"
#include "ui/model/edit_actions.hpp"
#include "ui/model/file_actions.hpp"
#include "ui/widgets/basics.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <imgui.h>

namespace wobbly {
namespace {

constexpr int ctrl = GLFW_MOD_CONTROL;
constexpr int shift = GLFW_MOD_SHIFT;

void copy_code(Workspace& workspace) {
    workspace.attempt([&] {
        ImGui::SetClipboardText(export_code(workspace.patch(), workspace.export_options).c_str());
        workspace.notify(fmt::format("Copied the {} code", name_of(workspace.export_options.target)));
    });
}

void paste(Workspace& workspace) {
    const char* clipboard = ImGui::GetClipboardText();
    const std::string text = clipboard ? clipboard : "";
    if (text.find_first_not_of(" \t\r\n") == std::string::npos)
        workspace.notify("The clipboard holds no text");
    else if (text.find("\"format\"") != std::string::npos)
        workspace.attempt([&] { workspace.document.replace(patch_from_json(text, "clipboard")); });
    else
        take_formula(workspace, text, "clipboard");
}

void go_home(Workspace& workspace) {
    View& view = workspace.patch().view;
    view.x = view.y = view.z = 0;
    view.span = View{}.span;
}

// In the order of Action.
constexpr ActionInfo actions[] = {
    {"New random patch…", "Ctrl+N", 'N', ctrl, [](Workspace& w) { w.dialog = Dialog::new_patch; }},
    {"Open…", "Ctrl+O", 'O', ctrl, ask_to_open},
    {"Save", "Ctrl+S", 'S', ctrl, [](Workspace& w) { save(w); }},
    {"Save as…", "Ctrl+Shift+S", 'S', ctrl | shift, [](Workspace& w) { save_as(w); }},
    {"Export image or video…", "Ctrl+E", 'E', ctrl, [](Workspace& w) { w.dialog = Dialog::export_picture; }},
    {"Quit", "Ctrl+Q", 'Q', ctrl, ask_to_quit},
    {"Undo", "Ctrl+Z", 'Z', ctrl, [](Workspace& w) { w.document.undo(); }},
    {"Redo", "Ctrl+Y", 'Y', ctrl, [](Workspace& w) { w.document.redo(); }},
    {"Copy the code", "Ctrl+C", 'C', ctrl, copy_code},
    {"Paste a formula", "Ctrl+V", 'V', ctrl, paste},
    {"Shuffle phases", "R", 'R', 0, shuffle},
    {"New random waves", "N", 'N', 0, generate_another},
    {"Play or pause", "Space", ' ', 0, [](Workspace& w) { w.document.playing = !w.document.playing; }},
    {"Variations", "V", 'V', 0, [](Workspace& w) { w.shows_variations = !w.shows_variations; }},
    {"Back to the origin", "Home", GLFW_KEY_HOME, 0, go_home},
    {"Hide or show the panels", "Tab", GLFW_KEY_TAB, 0, [](Workspace& w) { w.shows_panels = !w.shows_panels; }},
    {"Full screen", "F11", GLFW_KEY_F11, 0, [](Workspace& w) { w.window.toggle_full_screen(); }},
    {"Keys and mouse", "F1", GLFW_KEY_F1, 0, [](Workspace& w) { w.dialog = Dialog::keys; }},
};
static_assert(std::size(actions) == static_cast<std::size_t>(Action::keys) + 1);

/// Escape backs out of one thing at a time.
void back_out(Workspace& workspace) {
    if (workspace.shows_variations)
        workspace.shows_variations = false;
    else if (!workspace.notices.empty())
        workspace.notices.clear();
    else if (!workspace.shows_panels)
        workspace.shows_panels = true;
    else if (workspace.window.is_full_screen())
        workspace.window.toggle_full_screen();
}

} // namespace

std::span<const ActionInfo> all_actions() {
    return actions;
}

const ActionInfo& info(Action action) {
    return actions[static_cast<int>(action)];
}

void handle_key(Workspace& workspace, const InputEvent& press) {
    if (workspace.dialog == Dialog::keys && press.code == GLFW_KEY_F1) {
        workspace.dialog = Dialog::none;
        return;
    }
    if (ImGui::GetIO().WantTextInput || ImGui::IsAnyItemActive() || workspace.question || workspace.file_request ||
        workspace.dialog != Dialog::none)
        return;
    if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup))
        return press.code == GLFW_KEY_ESCAPE ? close_popup() : void();
    if (press.code == GLFW_KEY_ESCAPE)
        return back_out(workspace);

    // Command on a Mac does what Ctrl does elsewhere.
    const int mods = (press.mods & (shift | GLFW_MOD_ALT)) | (press.mods & (ctrl | GLFW_MOD_SUPER) ? ctrl : 0);
    if (press.code == 'Z' && mods == (ctrl | shift))
        return run(workspace, Action::redo);
    for (const ActionInfo& action : actions) {
        const bool may_repeat = &action == &info(Action::undo) || &action == &info(Action::redo);
        if (action.key == press.code && action.mods == mods && (may_repeat || !press.repeats))
            action.run(workspace);
    }
}

} // namespace wobbly
