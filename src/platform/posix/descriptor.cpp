#include "platform/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace wobbly {

std::error_code last_error() {
    return {errno, std::generic_category()};
}

Descriptor Descriptor::open_to_read(const std::filesystem::path& file) {
    return Descriptor(open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY));
}

Descriptor Descriptor::standard_input() {
    return Descriptor(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0));
}

std::ptrdiff_t Descriptor::read(std::span<char> bytes) const {
    return ::read(number_, bytes.data(), bytes.size());
}

std::ptrdiff_t Descriptor::write(std::string_view bytes) const {
    return ::write(number_, bytes.data(), bytes.size());
}

bool Descriptor::seek(std::uint64_t offset, From from) const {
    return lseek(number_, static_cast<off_t>(offset), from == From::start ? SEEK_SET : SEEK_CUR) >= 0;
}

bool Descriptor::close() {
    return !is_open() || ::close(std::exchange(number_, -1)) == 0;
}

} // namespace wobbly
