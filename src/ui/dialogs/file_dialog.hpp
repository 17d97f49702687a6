#pragma once

#include "ui/model/workspace.hpp"

namespace wobbly {

/// Answers the workspace's file request.
class FileDialog {
public:
    void show(Workspace& workspace);

private:
    struct Entry {
        bool is_file;
        std::string name;
    };

    void start(const Workspace& workspace, const FileRequest& request);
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
