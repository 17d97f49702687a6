#include "platform/descriptor.hpp"

#include "platform/windows/api.hpp"

#include <algorithm>

namespace wobbly {
namespace {

DWORD piece_of(std::size_t size) {
    return static_cast<DWORD>(std::min<std::size_t>(size, 1 << 24));
}

} // namespace

std::error_code last_error() {
    switch (const DWORD code = GetLastError()) {
    case ERROR_OPERATION_ABORTED: return make_error_code(std::errc::interrupted);
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND: return make_error_code(std::errc::no_such_file_or_directory);
    default: return {static_cast<int>(code), std::system_category()};
    }
}

Descriptor Descriptor::open_to_read(const std::filesystem::path& file) {
    return open_shared(file, GENERIC_READ);
}

Descriptor Descriptor::standard_input() {
    return copy_of_standard(STD_INPUT_HANDLE);
}

std::ptrdiff_t Descriptor::read(std::span<char> bytes) const {
    DWORD got = 0;
    const bool has_read = ReadFile(handle_of(*this), bytes.data(), piece_of(bytes.size()), &got, nullptr);
    return has_read || GetLastError() == ERROR_BROKEN_PIPE ? std::ptrdiff_t{got} : -1;
}

std::ptrdiff_t Descriptor::write(std::string_view bytes) const {
    DWORD put = 0;
    return WriteFile(handle_of(*this), bytes.data(), piece_of(bytes.size()), &put, nullptr) ? std::ptrdiff_t{put} : -1;
}

bool Descriptor::seek(std::uint64_t offset, From from) const {
    // On a pipe, Windows may report success and do nothing.
    if (GetFileType(handle_of(*this)) == FILE_TYPE_PIPE) {
        SetLastError(ERROR_SEEK_ON_DEVICE);
        return false;
    }
    return SetFilePointerEx(handle_of(*this), {.QuadPart = static_cast<LONGLONG>(offset)}, nullptr,
                            from == From::start ? FILE_BEGIN : FILE_CURRENT);
}

bool Descriptor::close() {
    return !is_open() || CloseHandle(LongToHandle(std::exchange(number_, -1)));
}

} // namespace wobbly
