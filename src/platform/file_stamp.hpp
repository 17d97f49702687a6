#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace wobbly {

/// What can be known of a file's version without reading it. Edits within one second may share a stamp.
struct FileStamp {
    std::uint64_t identity = 0; ///< differs once another file is renamed over this one
    std::uint64_t size = 0;
    std::int64_t changed = 0; ///< in seconds; unlike the time of modification, no program can set it back

    bool operator==(const FileStamp&) const = default;
};

/// Nothing unless this is a regular file or a link to one.
std::optional<FileStamp> file_stamp(const std::filesystem::path& file);

} // namespace wobbly
