#pragma once

#include "analysis/refine.hpp"
#include "codegen/export.hpp"
#include "core/generate.hpp"
#include "formula/import.hpp"
#include "gpu/renderer.hpp"
#include "io/recovery.hpp"
#include "io/settings.hpp"
#include "ui/model/document.hpp"
#include "ui/model/task.hpp"
#include "ui/model/user_shader.hpp"
#include "ui/window.hpp"

namespace wobbly {

struct Notice {
    std::string text;
    bool is_error = false; ///< It stays until it is closed.
    std::chrono::steady_clock::time_point since = std::chrono::steady_clock::now();
};

/// A question that must be answered before anything else.
struct Question {
    struct Answer {
        std::string label;
        std::function<void()> act;
    };

    std::string title;
    std::string text;
    std::vector<Answer> answers; ///< Enter gives the first and Escape the last.
};

struct FileRequest {
    std::string title;
    std::string verb;
    std::vector<std::string> extensions; ///< that are listed; all if empty
    std::optional<std::string> save_as;  ///< the name to suggest, when saving
    std::function<void(const std::filesystem::path&)> act;
};

struct FormulaDraft {
    std::string text;
    std::string source = "formula";
    NamedValues values;
    std::string answer; ///< being typed for an unknown name
    std::optional<FormulaError> error;
    std::string caveat; ///< what an import left out
};

struct RunningExport {
    Glfw::Window context; ///< hidden; it outlives the task
    std::filesystem::path output;
    std::unique_ptr<Task<void>> task;
};

struct RunningRefine {
    Patch from;
    std::unique_ptr<Task<Refinement>> task;
};

enum class Drawer { closed, code, formula, analysis };
enum class Dialog { none, keys, about, new_patch, export_picture };

/// What the panels share.
struct Workspace {
    Workspace(Window& in, Settings loaded) : window(in), settings(std::move(loaded)) {}

    Window& window;
    Settings settings;
    Renderer renderer;
    Document document;
    Recovery recovery;
    std::optional<FileWatch> watch; ///< of the document's file
    std::optional<UserShader> shader;
    Random random{static_cast<std::uint64_t>(std::chrono::system_clock::now().time_since_epoch().count())};

    Address selection{.layer = 0, .term = 0};
    PatchRecipe recipe;
    std::optional<double> last_loop;
    ExportOptions export_options;
    FormulaDraft formula;
    std::optional<RunningExport> exporting;
    std::optional<RunningRefine> refining;

    bool shows_panels = true;
    bool shows_variations = false;
    bool shows_seams = true;
    bool hides_shader = false; ///< It is open, but a built-in view is chosen.
    Drawer drawer = Drawer::closed;
    Dialog dialog = Dialog::none;
    std::optional<Question> question;
    std::optional<FileRequest> file_request;
    std::vector<Notice> notices;

    // Panels set these in each frame.
    bool wants_another_frame = false; ///< at once
    bool awaits_task = false;         ///< and so a frame now and then
    bool is_scrubbing = false;

    bool should_quit = false;

    Patch& patch() { return document.patch; }

    bool shows_shader() const { return shader && !hides_shader; }

    /// What the picture shows now.
    Scene scene() const;

    void notify(std::string text, bool is_error = false);

    /// Runs an action. If it throws, the user is told why and false is returned.
    bool attempt(const std::function<void()>& action);
};

} // namespace wobbly
