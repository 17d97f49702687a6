#pragma once

#include "ui/dialogs/export_dialog.hpp"
#include "ui/dialogs/file_dialog.hpp"
#include "ui/model/dice.hpp"
#include "ui/model/gallery.hpp"
#include "ui/model/osc.hpp"

namespace wobbly {

/// Shows whichever one dialog the prompts ask for.
class Dialogs {
public:
    /// What the dialogs edit between them.
    struct Model {
        Prompts& prompts;
        Messages& messages;
        Files& files;
        Jobs& jobs;
        Dice& dice;
        Gallery& gallery;
        std::unique_ptr<OscListener>& osc;
        const Document& document;
        std::function<Scene()> scene;
    };

    void show(const Model& model);

private:
    FileDialog file_;
    ExportDialog export_;
    int marked_answer_ = 0;
    std::string preset_title_;
    std::string osc_place_ = "127.0.0.1:9000";
    std::string osc_problem_;
};

} // namespace wobbly
