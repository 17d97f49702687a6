#include "ui/model/autosave.hpp"

#include <fmt/core.h>

#include <utility>

namespace wobbly {

void Autosave::store() {
    if (!document_.has_unsaved_changes()) {
        if (std::exchange(stored_, std::nullopt))
            recovery_.clear();
    } else if (stored_ != document_.patch) {
        recovery_.save(document_.snapshot(), document_.file());
        stored_ = document_.patch;
    }
}

void Autosave::offer_recovery(Files& files, Prompts& prompts) {
    const std::optional<Recovered> found = recovery_.claim_orphan();
    if (!found)
        return;
    const auto restore = [this, &files, found = *found] {
        files.replace_document(found.patch, found.file, [this, found] {
            document_.mark_unsaved();
            if (recovery_.save(found.patch, found.file))
                recovery_.discard_orphan();
        });
    };
    const auto discard = [this, &files, &prompts] {
        recovery_.discard_orphan();
        offer_recovery(files, prompts);
    };
    const std::string title = found->patch.title.empty() ? "Untitled" : found->patch.title;
    prompts.question = {"Restore unsaved work?",
                        fmt::format("wobbly was stopped while “{}” had changes that were not saved.",
                                    found->file ? found->file->filename().string() : title),
                        {{"Restore", restore}, {"Discard", discard}, {"Ask next time"}}};
}

} // namespace wobbly
