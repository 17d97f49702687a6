#pragma once

#include "ui/model/messages.hpp"
#include "ui/model/prompts.hpp"

namespace wobbly {

/// Answers a file request.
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

    bool is_open_ = false;
    bool wants_focus_ = false;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string problem_;
    std::filesystem::path to_replace_; ///< The user has been told that it exists.
};

} // namespace wobbly
