#include "platform/terminal.hpp"

#include "platform/windows/api.hpp"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <array>
#include <cstdio>

namespace wobbly {
namespace {

bool is_console(HANDLE handle) {
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode);
}

bool is_connected(HANDLE handle) {
    return handle && GetFileType(handle) != FILE_TYPE_UNKNOWN;
}

} // namespace

std::vector<std::string> attach_to_terminal(int /*argc*/, char** /*argv*/) {
    // A program with a window starts without a console. Streams that were redirected must stay so.
    constexpr std::array<DWORD, 3> streams{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    std::array<HANDLE, 3> redirected{};
    for (std::size_t i = 0; i < streams.size(); ++i)
        if (HANDLE given = GetStdHandle(streams[i]); is_connected(given) && GetFileType(given) != FILE_TYPE_CHAR)
            redirected[i] = given;
    if (AttachConsole(ATTACH_PARENT_PROCESS))
        for (std::size_t i = 0; i < streams.size(); ++i)
            if (redirected[i])
                SetStdHandle(streams[i], redirected[i]);
    if (is_console(GetStdHandle(STD_INPUT_HANDLE)))
        std::freopen("CONIN$", "r", stdin);
    else
        _setmode(_fileno(stdin), _O_BINARY);

    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments(count);
    for (int i = 0; i < count; ++i)
        arguments[i] = narrow(wide[i]);
    LocalFree(wide);
    return arguments;
}

std::error_code write_to(Stream stream, std::string_view text) {
    const Descriptor out = copy_of_standard(stream == Stream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
    // Bytes would be read in the console's code page, which belongs to the shell.
    if (is_console(handle_of(out))) {
        const std::wstring wide = widen(text);
        DWORD put = 0;
        return WriteConsoleW(handle_of(out), wide.data(), static_cast<DWORD>(wide.size()), &put, nullptr)
                   ? std::error_code()
                   : last_error();
    }
    for (std::ptrdiff_t put = 0; !text.empty(); text.remove_prefix(put))
        if ((put = out.write(text)) < 0)
            return last_error();
    return {};
}

bool stderr_is_terminal() {
    return is_console(GetStdHandle(STD_ERROR_HANDLE));
}

void report_failure(std::string_view message) {
    if (is_connected(GetStdHandle(STD_ERROR_HANDLE)))
        write_to(Stream::error, "wobbly: " + std::string(message) + "\n");
    else
        MessageBoxW(nullptr, widen(message).c_str(), L"wobbly", MB_ICONERROR);
}

} // namespace wobbly
