// wobbly.com, for Windows. A shell waits only for console programs, and prefers a .com to an .exe of the same name.
// So this one runs the wobbly.exe beside it, waits, and hands on its exit status.
#include <windows.h>

#include <cstdio>
#include <cwchar>

int main() {
    static wchar_t program[32768];
    const DWORD length = GetModuleFileNameW(nullptr, program, ARRAYSIZE(program));
    std::wmemcpy(program + length - 3, L"exe", 3);

    // Ctrl+C reaches both programs, and it is for the other to decide.
    SetConsoleCtrlHandler([](DWORD) { return TRUE; }, TRUE);
    STARTUPINFOW start{.cb = sizeof start,
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                       .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                       .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION child{};
    if (!CreateProcessW(program, GetCommandLineW(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &start, &child)) {
        std::fputs("wobbly: wobbly.exe must be beside wobbly.com\n", stderr);
        return 1;
    }
    DWORD status = 1;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    return static_cast<int>(status);
}
