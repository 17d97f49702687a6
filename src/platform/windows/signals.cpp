#include "platform/signals.hpp"

#include "platform/windows/api.hpp"

namespace wobbly {
namespace {

HANDLE main_thread = nullptr;

void stop_child(int id) {
    const Descriptor child = owned(OpenProcess(PROCESS_TERMINATE | SYNCHRONIZE, FALSE, id));
    if (child.is_open() && TerminateProcess(handle_of(child), 1))
        WaitForSingleObject(handle_of(child), 1000);
}

/// Runs on a thread of its own.
BOOL WINAPI on_interrupt(DWORD event) {
    if (take_interrupt(stop_child, [](const char* path) { DeleteFileW(widen(path).c_str()); }))
        return FALSE;
    CancelSynchronousIo(main_thread);
    // When the console closes, the process ends as soon as this returns.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(4000);
    return TRUE;
}

} // namespace

void install_signal_handlers() {
    main_thread = OpenThread(THREAD_TERMINATE, FALSE, GetCurrentThreadId());
    SetConsoleCtrlHandler(on_interrupt, TRUE);
}

} // namespace wobbly
