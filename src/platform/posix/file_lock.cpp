#include "platform/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace wobbly {

std::unique_ptr<FileLock> FileLock::try_acquire(const std::filesystem::path& file) {
    Descriptor descriptor(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    if (!descriptor.is_open() || flock(descriptor.number(), LOCK_EX | LOCK_NB) != 0)
        return nullptr;
    // The last holder may have removed the file since it was opened, and a lock on a nameless file excludes nobody.
    struct stat held {};
    struct stat named {};
    if (fstat(descriptor.number(), &held) != 0 || stat(file.c_str(), &named) != 0 || held.st_ino != named.st_ino)
        return nullptr;
    return std::unique_ptr<FileLock>(new FileLock(file, std::move(descriptor)));
}

FileLock::~FileLock() {
    unlink(file_.c_str());
}

} // namespace wobbly
