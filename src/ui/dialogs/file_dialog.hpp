#pragma once

#include "ui/model/messages.hpp"
#include "ui/model/prompts.hpp"
#include "ui/model/task.hpp"

namespace wobbly {

/// Answers a file request: through the desktop's own dialog if it has one, and else with ours.
class FileDialog {
public:
    /// Clears the request once it is answered. The first time, it opens in the folder of `beside`.
    void show(std::optional<FileRequest>& asked, const std::optional<std::filesystem::path>& beside,
              Messages& messages);

private:
    struct Entry {
        bool is_file;
        std::string name;
    };

    void start(const std::optional<std::filesystem::path>& beside, const FileRequest& request);
    void enter(const std::filesystem::path& folder, const FileRequest& request);
    bool list_entries(const FileRequest& request);
    std::optional<std::filesystem::path> accept(const FileRequest& request);
    /// These two return the file once it is chosen, and clear `is_open_` when the dialog ends.
    std::optional<std::filesystem::path> wait_for_desktop(const FileRequest& request, Messages& messages);
    std::optional<std::filesystem::path> show_own(const FileRequest& request);

    std::unique_ptr<Task<std::optional<std::filesystem::path>>> desktop_;
    bool is_open_ = false;
    bool wants_focus_ = false;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string problem_;
    std::filesystem::path to_replace_; ///< The user has been told that it exists.
};

} // namespace wobbly
