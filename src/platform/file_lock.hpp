#pragma once

#include "platform/descriptor.hpp"

#include <filesystem>
#include <memory>

namespace wobbly {

/// An exclusive lock that the system lets go when its process dies, however that happens.
class FileLock {
public:
    /// Creates the file if need be. Null if it cannot, or if anyone holds the lock, this process included.
    static std::unique_ptr<FileLock> try_acquire(const std::filesystem::path& file);

    /// Removes the file.
    ~FileLock();

private:
    FileLock(std::filesystem::path file, Descriptor descriptor)
        : file_(std::move(file)), descriptor_(std::move(descriptor)) {}

    std::filesystem::path file_;
    Descriptor descriptor_;
};

} // namespace wobbly
