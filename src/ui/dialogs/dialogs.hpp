#pragma once

#include "ui/dialogs/export_dialog.hpp"
#include "ui/dialogs/file_dialog.hpp"
#include "ui/model/dice.hpp"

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
        const Document& document;
        std::function<Scene()> scene;
    };

    void show(const Model& model);

private:
    FileDialog file_;
    ExportDialog export_;
};

} // namespace wobbly
