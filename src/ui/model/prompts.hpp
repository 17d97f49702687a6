#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

namespace wobbly {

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

enum class Dialog { none, keys, about, new_patch, export_picture, add_preset, osc };

/// What the user is being asked. The first of these that is set is on screen.
struct Prompts {
    std::optional<Question> question;
    std::optional<FileRequest> file_request;
    Dialog dialog = Dialog::none;

    bool is_open() const { return question || file_request || dialog != Dialog::none; }
};

} // namespace wobbly
