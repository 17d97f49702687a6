#include "platform/file_stamp.hpp"

#include <sys/stat.h>

namespace wobbly {

std::optional<FileStamp> file_stamp(const std::filesystem::path& file) {
    struct stat status {};
    if (stat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode))
        return std::nullopt;
    return FileStamp{status.st_ino, static_cast<std::uint64_t>(status.st_size), status.st_ctime};
}

} // namespace wobbly
