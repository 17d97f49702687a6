#include "cli/terminal_output.hpp"

#include "core/resolve.hpp"
#include "platform/signals.hpp"
#include "platform/terminal.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

namespace wobbly {

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw Error(std::string("cannot write to standard output: ") + std::strerror(errno));
}

void print_warning(const std::string& warning) {
    std::fprintf(stderr, "wobbly: warning: %s\n", warning.c_str());
}

void print_warnings(const Patch& patch) {
    for (const std::string& warning : resolve(patch).warnings)
        print_warning(warning);
}

void print_fixed_numbers(const Patch& patch) {
    if (!patch.shader)
        return;
    // Neighbours that are fixed for one reason share a line.
    const std::vector<Literal>& literals = patch.shader->scan->literals;
    for (auto first = literals.begin(); first != literals.end();) {
        const auto end = std::find_if(first, literals.end(),
                                      [&](const Literal& each) { return each.fixed_because != first->fixed_because; });
        const Literal& last = *(end - 1);
        if (!first->is_live())
            std::fprintf(stderr, "wobbly: %s%s fixed, from line %d: %s\n", first->id.c_str(),
                         (end - first > 1 ? " to " + last.id + " are" : " is").c_str(), first->line,
                         first->fixed_because.c_str());
        first = end;
    }
}

void stop_if_interrupted() {
    if (interrupt_requested())
        throw Cancelled();
}

TerminalProgress::~TerminalProgress() {
    if (line_is_open_)
        std::fputs("\r\033[K", stderr);
}

void TerminalProgress::operator()(double fraction) {
    stop_if_interrupted();
    const Clock::time_point now = Clock::now();
    if (now < next_)
        return;
    // A terminal's line is rewritten; a log gets a new one now and then.
    line_is_open_ = stderr_is_terminal();
    next_ = now + std::chrono::milliseconds(line_is_open_ ? 200 : 5000);
    std::fprintf(stderr, line_is_open_ ? "\r%s: %s\033[K" : "%s: %s\n", activity_.c_str(),
                 describe_progress(fraction, now - start_).c_str());
}

} // namespace wobbly
