#pragma once

#include <GLFW/glfw3.h>

namespace wobbly {

/// The one clock of the window, in seconds since it opened.
inline double seconds_now() {
    return glfwGetTime();
}

} // namespace wobbly
