#pragma once

#include <string>

namespace wobbly {

/// A closed pipe or a file size limit becomes a failed write instead of death. The first SIGINT, SIGTERM, SIGHUP
/// or Ctrl+C asks the program to stop and breaks off a read that is waiting; the second ends it.
void install_signal_handlers();

bool interrupt_requested();

/// For the handlers. The first time, it only takes note. After that it cleans up with these, and returns that the
/// process must end.
bool take_interrupt(void (*stop_child)(int process_id), void (*remove_file)(const char* path));

/// Ending by a second signal runs no destructors. While this lives, that ending still removes a file or stops a child.
class ForcedExitCleanup {
public:
    explicit ForcedExitCleanup(const std::string& file);
    explicit ForcedExitCleanup(int process_id);
    ~ForcedExitCleanup();
    ForcedExitCleanup(const ForcedExitCleanup&) = delete;
    ForcedExitCleanup& operator=(const ForcedExitCleanup&) = delete;

private:
    struct Chore* chore_;
};

} // namespace wobbly
