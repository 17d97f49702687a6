#pragma once

#include "ui/model/workspace.hpp"

namespace wobbly {

/// Runs `then` at once, or after the user has said what to do with unsaved changes.
void after_saving_changes(Workspace& workspace, const std::function<void()>& then);

void adopt_file(Workspace& workspace, const std::filesystem::path& file, const Patch& patch);

/// Or any other patch that has no file.
void adopt_preset(Workspace& workspace, const Patch& patch);

void open_shader(Workspace& workspace, const std::filesystem::path& file);

/// A patch, a PNG that carries one, a shader or a formula, told apart by what it holds.
void open_any_file(Workspace& workspace, const std::filesystem::path& file);

void ask_to_open(Workspace& workspace);
void save(Workspace& workspace, const std::function<void()>& then = {});
void save_as(Workspace& workspace, const std::function<void()>& then = {});
void ask_to_quit(Workspace& workspace);

/// A patch that another program has changed comes in as an undoable step.
void reload_if_changed(Workspace& workspace);

/// Offers the work of a window that was killed, if there is any.
void offer_recovery(Workspace& workspace);

/// For suggested file names: the file's own stem, or the title in lower case with dashes.
std::string file_stem(const Document& document);

} // namespace wobbly
