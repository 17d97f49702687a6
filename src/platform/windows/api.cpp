#include "platform/windows/api.hpp"

namespace wobbly {

std::wstring widen(std::string_view utf8) {
    std::wstring wide(utf8.size(), L'\0');
    const int size = static_cast<int>(utf8.size());
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, wide.data(), size));
    return wide;
}

std::string narrow(std::wstring_view utf16) {
    std::string bytes(3 * utf16.size(), '\0');
    const int size = static_cast<int>(utf16.size());
    bytes.resize(WideCharToMultiByte(CP_UTF8, 0, utf16.data(), size, bytes.data(), 3 * size, nullptr, nullptr));
    return bytes;
}

Descriptor copy_of_standard(DWORD which) {
    HANDLE copy = nullptr;
    if (HANDLE standard = GetStdHandle(which); standard != INVALID_HANDLE_VALUE) // which also stands for this process
        DuplicateHandle(GetCurrentProcess(), standard, GetCurrentProcess(), &copy, 0, FALSE, DUPLICATE_SAME_ACCESS);
    return owned(copy);
}

Descriptor open_shared(const std::filesystem::path& file, DWORD access, DWORD disposition) {
    // The manual's commands use these two names.
    if (file == "/dev/stdin" || file == "/dev/stdout")
        return copy_of_standard(file == "/dev/stdin" ? STD_INPUT_HANDLE : STD_OUTPUT_HANDLE);
    return owned(CreateFileW(file.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                             disposition, FILE_ATTRIBUTE_NORMAL, nullptr));
}

} // namespace wobbly
