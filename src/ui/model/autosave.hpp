#pragma once

#include "io/state/recovery.hpp"
#include "ui/model/files.hpp"

namespace wobbly {

/// Keeps a copy of unsaved work, and offers back that of a window that was killed.
class Autosave {
public:
    Autosave(Document& document, Messages& messages) : document_(document), messages_(messages) {}

    /// Brings the copy up to date, or removes it once there is nothing unsaved. A failure is reported once, and
    /// tried again at each call.
    void store();

    /// The user has chosen to give the work up.
    void discard() { recovery_.clear(); }

    void offer_recovery(Files& files, Prompts& prompts);

private:
    Document& document_;
    Messages& messages_;
    Recovery recovery_;
    std::optional<Patch> stored_;
    bool is_failing_ = false;
    bool has_adopted_orphan_ = false; ///< It stays on disk until there is a copy of our own.
};

} // namespace wobbly
