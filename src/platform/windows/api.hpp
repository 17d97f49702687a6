#pragma once

#include "platform/descriptor.hpp"

#include <windows.h>

#include <string>

namespace wobbly {

// What the files of this folder share. Our text is UTF-8, and that of Windows UTF-16.

std::wstring widen(std::string_view utf8);
std::string narrow(std::wstring_view utf16);

inline Descriptor owned(HANDLE handle) {
    return Descriptor(handle ? HandleToLong(handle) : -1);
}

inline HANDLE handle_of(const Descriptor& descriptor) {
    return LongToHandle(descriptor.number());
}

/// Of STD_INPUT_HANDLE or one of its like.
Descriptor copy_of_standard(DWORD which);

/// Leaves others free to read, write and replace the file.
Descriptor open_shared(const std::filesystem::path& file, DWORD access, DWORD disposition = OPEN_EXISTING);

/// Calls a function that fills a buffer and returns the length, or the room that it needs. Empty if it fails.
template <class Fill>
std::wstring text_from(const Fill& fill) {
    std::wstring text(32768, L'\0'); // the longest path, and the longest variable
    const std::size_t length = fill(text.data(), static_cast<DWORD>(text.size()));
    return text.substr(0, length < text.size() ? length : 0);
}

} // namespace wobbly
