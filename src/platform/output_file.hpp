#pragma once

#include "platform/descriptor.hpp"
#include "platform/signals.hpp"

#include <cstdint>
#include <filesystem>
#include <optional>

namespace wobbly {

/// A file that appears whole or not at all. Bytes go to a hidden draft beside it, which commit() puts in its place and
/// which is removed otherwise. Symbolic links are followed, and a file that was there keeps its permissions.
///
/// Pipes, devices and open descriptors (/dev/stdout) cannot be replaced, so they are written directly.
/// Failures throw an Error that names the file.
class OutputFile {
public:
    explicit OutputFile(const std::filesystem::path& file);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    const std::string& name() const { return name_; }

    /// Where another program may write the contents instead. It is absolute.
    const std::filesystem::path& draft() const { return draft_; }
    bool is_direct() const { return !cleanup_; }

    void write(std::string_view bytes);
    void seek(std::uint64_t position);

    /// Returns once the contents are on the disk.
    void commit();

private:
    void open_draft();
    [[noreturn]] void fail(std::error_code code = last_error()) const;

    // Each system has its own of these.
    void open(const std::filesystem::path& file);
    static Descriptor create_new(const std::filesystem::path& file);
    void replace_target();

    std::string name_;
    std::filesystem::path target_;
    std::filesystem::path draft_;
    Descriptor descriptor_;
    std::optional<ForcedExitCleanup> cleanup_; ///< set while there is a draft to remove
};

} // namespace wobbly
