#pragma once

#include <memory>

struct GLFWwindow;

namespace wobbly {

/// What GLFW does not tell of a window on Wayland: when the compositor wants its next frame. While the window is hidden
/// that is never, and a swap that waited for it would stop the whole program.
class WaylandSurface {
public:
    /// Null unless the window is on Wayland. `wake` is called once a frame is wanted, while GLFW handles events.
    static std::unique_ptr<WaylandSurface> of(GLFWwindow* window, void (*wake)());

    WaylandSurface(void* surface, void (*wake)()) : surface_(surface), wake_(wake) {}
    ~WaylandSurface();
    WaylandSurface(const WaylandSurface&) = delete;
    WaylandSurface& operator=(const WaylandSurface&) = delete;

    /// Call this before each swap.
    void ask_for_next_frame();
    bool wants_frame() const { return callback_ == nullptr; }

private:
    void* surface_;
    void (*wake_)();
    void* callback_ = nullptr;
};

} // namespace wobbly
