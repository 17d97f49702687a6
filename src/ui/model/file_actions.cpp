#include "ui/model/file_actions.hpp"

#include "io/patch_file.hpp"
#include "io/text_file.hpp"
#include "ui/model/edit_actions.hpp"

#include <fmt/core.h>

namespace wobbly {
namespace {

using std::filesystem::path;

void remember(Workspace& workspace, const path& file) {
    // Another window may have added to the list since this one read it.
    Settings stored = load_settings();
    stored.remember(file);
    workspace.settings.recent = stored.recent;
    save_settings(stored);
}

void save_to(Workspace& workspace, const path& file, const std::function<void()>& then) {
    if (!workspace.attempt([&] { save_patch(file, workspace.document.snapshot()); }))
        return;
    workspace.document.mark_saved(file);
    workspace.watch.emplace(file);
    remember(workspace, file);
    workspace.notify("Saved " + file.filename().string());
    if (then)
        then();
}

bool looks_like_json(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\n");
    return first != std::string_view::npos && text[first] == '{' && text.find("\":") != std::string_view::npos;
}

} // namespace

void after_saving_changes(Workspace& workspace, const std::function<void()>& then) {
    if (!workspace.document.has_unsaved_changes())
        return then();
    workspace.question = {"Save your changes?",
                          fmt::format("“{}” has changes that are not saved.", workspace.document.name()),
                          {{"Save", [&workspace, then] { save(workspace, then); }}, {"Don't save", then}, {"Cancel"}}};
}

void adopt_file(Workspace& workspace, const path& file, const Patch& patch) {
    // Saving must never write JSON over a picture.
    const path absolute = std::filesystem::absolute(file);
    const bool is_picture = lowercase_extension(file) == ".png";
    workspace.document.open(patch, is_picture ? std::nullopt : std::optional(absolute));
    workspace.watch.reset();
    if (!is_picture)
        workspace.watch.emplace(absolute);
    workspace.selection = {.layer = 0, .term = 0};
    remember(workspace, absolute);
}

void adopt_preset(Workspace& workspace, const Patch& patch) {
    workspace.document.open(patch, std::nullopt);
    workspace.watch.reset();
    workspace.selection = {.layer = 0, .term = 0};
}

void open_shader(Workspace& workspace, const path& file) {
    workspace.shader.emplace(std::filesystem::absolute(file));
    workspace.hides_shader = false;
}

void open_any_file(Workspace& workspace, const path& file) {
    workspace.attempt([&] {
        const std::string extension = lowercase_extension(file);
        const bool is_named_patch = extension == ".wobbly" || extension == ".png" || extension == ".json";
        const std::string text = is_named_patch ? "" : read_text_file(file);
        if (is_named_patch || looks_like_json(text)) {
            const Patch patch = read_patch_file(file);
            after_saving_changes(workspace, [&workspace, file, patch] { adopt_file(workspace, file, patch); });
        } else if (text.find("mainImage") != std::string::npos) {
            open_shader(workspace, file);
        } else {
            take_formula(workspace, text, file.filename().string());
        }
    });
}

void ask_to_open(Workspace& workspace) {
    workspace.file_request = {
        "Open a patch, picture, formula or shader", "Open", {}, std::nullopt, [&workspace](const path& file) {
            open_any_file(workspace, file);
        }};
}

void save(Workspace& workspace, const std::function<void()>& then) {
    if (const std::optional<path> file = workspace.document.file())
        save_to(workspace, *file, then);
    else
        save_as(workspace, then);
}

void save_as(Workspace& workspace, const std::function<void()>& then) {
    workspace.file_request = {"Save the patch",
                              "Save",
                              {".wobbly"},
                              file_stem(workspace.document) + ".wobbly",
                              [&workspace, then](const path& file) { save_to(workspace, file, then); }};
}

void ask_to_quit(Workspace& workspace) {
    const auto quit = [&workspace] { after_saving_changes(workspace, [&workspace] { workspace.should_quit = true; }); };
    if (!workspace.exporting)
        return quit();
    workspace.question = {"Stop the export?",
                          workspace.exporting->output.filename().string() + " is not finished.",
                          {{"Stop and quit", quit}, {"Cancel"}}};
}

void reload_if_changed(Workspace& workspace) {
    if (!workspace.watch || !workspace.watch->changed())
        return;
    const path file = workspace.watch->file();
    workspace.attempt([&] {
        Document& document = workspace.document;
        document.settle(false);
        document.replace(read_patch_file(file));
        document.settle(false);
        document.mark_saved(file);
        std::erase_if(workspace.notices, [&](const Notice& notice) { return notice.text.starts_with(file.string()); });
        workspace.notify(
            fmt::format("{} changed on disk and was reloaded. Ctrl+Z goes back.", file.filename().string()));
    });
}

void offer_recovery(Workspace& workspace) {
    const std::optional<Recovered> found = workspace.recovery.claim_orphan();
    if (!found)
        return;
    const auto restore = [&workspace, found = *found] {
        workspace.document.open(found.patch, found.file);
        workspace.document.mark_unsaved();
        workspace.watch.reset();
        if (found.file)
            workspace.watch.emplace(*found.file);
        if (workspace.recovery.save(found.patch, found.file))
            workspace.recovery.discard_orphan();
    };
    const auto discard = [&workspace] {
        workspace.recovery.discard_orphan();
        offer_recovery(workspace);
    };
    const std::string title = found->patch.title.empty() ? "Untitled" : found->patch.title;
    workspace.question = {"Restore unsaved work?",
                          fmt::format("wobbly was stopped while “{}” had changes that were not saved.",
                                      found->file ? found->file->filename().string() : title),
                          {{"Restore", restore}, {"Discard", discard}, {"Ask next time"}}};
}

std::string file_stem(const Document& document) {
    if (const std::optional<path>& file = document.file())
        return file->stem().string();
    std::string stem;
    for (const char c : document.patch.title.substr(0, 60)) {
        if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'))
            stem += static_cast<char>(c | 0x20);
        else if (!stem.empty() && stem.back() != '-')
            stem += '-';
    }
    return stem.empty() ? "untitled" : stem;
}

} // namespace wobbly
