#include "platform/input_file.hpp"

#include "core/progress.hpp"
#include "platform/signals.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace wobbly {
namespace {

constexpr std::size_t piece_bytes = 1 << 16;

} // namespace

InputFile::InputFile(const std::filesystem::path& file)
    : name_(file.string()), descriptor_(open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY)) {
    if (!descriptor_.is_open())
        fail(errno);
}

InputFile InputFile::standard_input() {
    return {"standard input", Descriptor(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0))};
}

std::string InputFile::read(std::size_t count) {
    std::string bytes;
    while (bytes.size() < count) {
        const std::size_t had = bytes.size();
        bytes.resize(had + std::min(count - had, piece_bytes));
        const ssize_t got = ::read(descriptor_.number(), &bytes[had], bytes.size() - had);
        if (got < 0 && (errno != EINTR || interrupt_requested()))
            fail(errno);
        bytes.resize(had + std::max<ssize_t>(got, 0));
        if (got == 0)
            break;
    }
    return bytes;
}

void InputFile::skip(std::size_t count) {
    if (lseek(descriptor_.number(), static_cast<off_t>(count), SEEK_CUR) >= 0)
        return;
    // A pipe has to be read through.
    for (std::size_t got = 1; count > 0 && got > 0; count -= got)
        got = read(std::min(count, piece_bytes)).size();
}

void InputFile::fail(int code) const {
    switch (code) {
    case EINTR: throw Cancelled();
    case ENOENT: throw Error(name_ + ": there is no such file");
    case EISDIR: throw Error(name_ + ": this is a folder, not a file");
    default: throw Error(name_ + ": cannot read: " + std::generic_category().message(code));
    }
}

} // namespace wobbly
