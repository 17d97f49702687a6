#include "platform/terminal.hpp"

#include "platform/descriptor.hpp"

#include <unistd.h>

#include <cstdio>

namespace wobbly {

std::vector<std::string> attach_to_terminal(int argc, char** argv) {
    return {argv, argv + argc};
}

std::error_code write_to(Stream stream, std::string_view text) {
    std::FILE* file = stream == Stream::output ? stdout : stderr;
    const bool is_written = std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
    return is_written ? std::error_code() : last_error();
}

bool stderr_is_terminal() {
    return isatty(STDERR_FILENO) == 1;
}

void report_failure(std::string_view message) {
    std::fprintf(stderr, "wobbly: %.*s\n", static_cast<int>(message.size()), message.data());
}

} // namespace wobbly
