#pragma once

#include "platform/descriptor.hpp"

#include <cstdint>
#include <filesystem>
#include <string>

namespace wobbly {

/// Bytes read from front to back.
class ByteSource {
public:
    virtual ~ByteSource() = default;

    /// Fewer than `count` only at the end.
    virtual std::string read(std::size_t count) = 0;
    virtual void skip(std::size_t count) = 0;
};

/// A file, a pipe or a device. Failures throw an Error that names it; an interrupt while waiting throws Cancelled.
class InputFile final : public ByteSource {
public:
    explicit InputFile(const std::filesystem::path& file);
    static InputFile standard_input();

    const std::string& name() const { return name_; }
    std::string read(std::size_t count) override;
    void skip(std::size_t count) override;

private:
    InputFile(std::string name, Descriptor descriptor) : name_(std::move(name)), descriptor_(std::move(descriptor)) {}
    [[noreturn]] void fail(std::error_code code) const;

    std::string name_;
    Descriptor descriptor_;
};

} // namespace wobbly
