#include "platform/wayland_surface.hpp"

#ifdef __ELF__

#include <dlfcn.h>

#include <cstdint>
#include <utility>

// Only a GLFW that knows Wayland has this.
extern "C" [[gnu::weak]] void* glfwGetWaylandWindow(GLFWwindow* window);

namespace wobbly {
namespace {

/// From the library that GLFW has loaded, so that the program does not need it under X11.
template <class Type>
Type* client(const char* name) {
    static void* const library = dlopen("libwayland-client.so.0", RTLD_LAZY);
    return reinterpret_cast<Type*>(dlsym(library, name));
}

void destroy(void* proxy) {
    if (proxy)
        client<void(void*)>("wl_proxy_destroy")(proxy);
}

} // namespace

std::unique_ptr<WaylandSurface> WaylandSurface::of(GLFWwindow* window, void (*wake)()) {
    void* const surface = glfwGetWaylandWindow ? glfwGetWaylandWindow(window) : nullptr;
    return surface ? std::make_unique<WaylandSurface>(surface, wake) : nullptr;
}

WaylandSurface::~WaylandSurface() {
    destroy(callback_);
}

void WaylandSurface::ask_for_next_frame() {
    using Done = void (*)(void* self, void* callback, std::uint32_t time);
    static const Done done = [](void* self, void* /*callback*/, std::uint32_t /*time*/) {
        auto& surface = *static_cast<WaylandSurface*>(self);
        destroy(std::exchange(surface.callback_, nullptr));
        surface.wake_();
    };
    constexpr std::uint32_t wl_surface_frame = 3; // the number of that request in the protocol
    destroy(callback_);
    callback_ = client<void*(void*, std::uint32_t, const void*, ...)>("wl_proxy_marshal_constructor")(
        surface_, wl_surface_frame, client<void>("wl_callback_interface"), nullptr);
    client<int(void*, const Done*, void*)>("wl_proxy_add_listener")(callback_, &done, this);
}

} // namespace wobbly

#else

namespace wobbly {

std::unique_ptr<WaylandSurface> WaylandSurface::of(GLFWwindow* /*window*/, void (* /*wake*/)()) {
    return nullptr;
}

WaylandSurface::~WaylandSurface() = default;

void WaylandSurface::ask_for_next_frame() {}

} // namespace wobbly

#endif
