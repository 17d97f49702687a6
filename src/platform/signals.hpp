#pragma once

#include <string>

namespace wobbly {

/// A closed pipe or a file size limit becomes a failed write instead of death. The first SIGINT, SIGTERM or SIGHUP
/// asks the program to stop and breaks off a read that is waiting; the second ends it.
void install_signal_handlers();

bool interrupt_requested();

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
