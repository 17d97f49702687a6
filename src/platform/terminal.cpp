#include "platform/terminal.hpp"

#include <unistd.h>

namespace wobbly {

bool stderr_is_terminal() {
    return isatty(STDERR_FILENO) == 1;
}

} // namespace wobbly
