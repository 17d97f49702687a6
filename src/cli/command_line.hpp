#pragma once

namespace wobbly {

/// Runs the command and returns its exit status. Throws UsageError for bad usage and Error for bad input.
int run_command_line(int argc, const char* const* argv);

} // namespace wobbly
