#pragma once

#include <string>
#include <vector>

namespace wobbly {

/// The first argument is the program's name. Throws UsageError for bad usage and Error for bad input.
void run_command_line(const std::vector<std::string>& arguments);

} // namespace wobbly
