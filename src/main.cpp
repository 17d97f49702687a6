#include "cli/command_line.hpp"
#include "core/error.hpp"
#include "platform/signals.hpp"

#include <cstdio>

int main(int argc, char** argv) {
    wobbly::install_signal_handlers();
    try {
        return wobbly::run_command_line(argc, argv);
    } catch (const wobbly::UsageError& error) {
        std::fprintf(stderr, "wobbly: %s\n", error.what());
        return 2;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "wobbly: %s\n", error.what());
        return 1;
    }
}
