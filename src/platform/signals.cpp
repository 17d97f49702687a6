#include "platform/signals.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>
#include <csignal>

namespace wobbly {

/// Static storage and lock-free flags, because a signal handler may read this at any moment.
struct Chore {
    std::atomic<bool> taken;
    std::atomic<bool> has_file;
    std::atomic<int> process_id;
    std::array<char, PATH_MAX> file;
};

namespace {

std::atomic<bool> interrupted;
std::array<Chore, 16> chores;

Chore* take_chore() {
    for (Chore& chore : chores)
        if (!chore.taken.exchange(true))
            return &chore;
    return nullptr;
}

void on_interrupt(int number) {
    if (!interrupted.exchange(true))
        return;
    // Children go first, or one could write its file anew.
    for (const Chore& chore : chores)
        if (const int id = chore.process_id; id > 0 && kill(-id, SIGKILL) == 0)
            waitpid(id, nullptr, 0);
    for (const Chore& chore : chores)
        if (chore.has_file)
            unlink(chore.file.data());
    std::signal(number, SIG_DFL);
    std::raise(number);
}

} // namespace

void install_signal_handlers() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGCHLD, SIG_DFL); // If a launcher left it ignored, no child's exit status could be had.
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        if (number == SIGHUP && action.sa_handler == SIG_IGN)
            continue; // A render started under nohup is meant to outlive its terminal.
        action = {};
        action.sa_handler = on_interrupt;
        sigfillset(&action.sa_mask);
        sigaction(number, &action, nullptr);
    }
}

bool interrupt_requested() {
    return interrupted;
}

ForcedExitCleanup::ForcedExitCleanup(const std::string& file) : chore_(take_chore()) {
    if (chore_ == nullptr || file.size() >= chore_->file.size())
        return;
    chore_->file[file.copy(chore_->file.data(), file.size())] = '\0';
    chore_->has_file = true;
}

ForcedExitCleanup::ForcedExitCleanup(int process_id) : chore_(take_chore()) {
    if (chore_ != nullptr)
        chore_->process_id = process_id;
}

ForcedExitCleanup::~ForcedExitCleanup() {
    if (chore_ == nullptr)
        return;
    chore_->has_file = false;
    chore_->process_id = 0;
    chore_->taken = false;
}

} // namespace wobbly
