#pragma once

#include "ui/model/workspace.hpp"

namespace wobbly {

enum class Action {
    new_patch,
    open,
    save,
    save_as,
    export_picture,
    quit,
    undo,
    redo,
    copy_code,
    paste_formula,
    shuffle,
    random,
    play,
    variations,
    home,
    panels,
    full_screen,
    keys,
};

/// One thing that a menu, a button and a key all do. The list of keys is made from these.
struct ActionInfo {
    const char* label;
    const char* keys;
    int key; ///< as in InputEvent
    int mods;
    void (*run)(Workspace&);
};

std::span<const ActionInfo> all_actions();
const ActionInfo& info(Action action);

inline void run(Workspace& workspace, Action action) {
    info(action).run(workspace);
}

/// Runs what a key press stands for, unless a text field or a dialog has the keyboard.
void handle_key(Workspace& workspace, const InputEvent& press);

} // namespace wobbly
