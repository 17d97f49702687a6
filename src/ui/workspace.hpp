#pragma once

#include "codegen/export.hpp"
#include "io/state/settings.hpp"
#include "ui/model/autosave.hpp"
#include "ui/model/dice.hpp"
#include "ui/model/formula_box.hpp"
#include "ui/model/jobs.hpp"
#include "ui/model/layout.hpp"
#include "ui/model/user_shader.hpp"

namespace wobbly {

/// The parts of the window's model, wired together. Only App and the actions see it whole; a panel is handed the parts
/// that it edits.
struct Workspace {
    Workspace(Window& in, const Settings& settings) : window(in), files(document, messages, prompts, settings.recent) {}

    Window& window;
    Document document;
    Messages messages;
    Prompts prompts;
    Files files;
    Autosave autosave{document, messages};
    Jobs jobs{window, document, messages};
    FormulaBox formula{document, files};
    std::optional<UserShader> shader;
    Dice dice;
    Layout layout;
    ExportOptions export_options;
    bool should_quit = false;

    /// What the picture shows now.
    Scene scene() const;
};

} // namespace wobbly
