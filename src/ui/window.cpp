#include "ui/window.hpp"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>

#include <algorithm>
#include <cfloat>
#include <glad/gl.h>

namespace wobbly {
namespace {

using Kind = InputEvent::Kind;

constexpr glm::vec2 default_size{1600, 900};
constexpr glm::vec2 least_size{640, 400};
/// What the panels need, however small the screen and large the scale.
constexpr glm::vec2 smallest_layout{500, 280};

Window& owner(GLFWwindow* handle) {
    return *static_cast<Window*>(glfwGetWindowUserPointer(handle));
}

/// GLFW's codes are positions on a US keyboard. A layout with no Latin letters keeps those.
int key_in_layout(int key, int scancode) {
    const bool is_printable = key >= GLFW_KEY_APOSTROPHE && key <= GLFW_KEY_WORLD_2;
    const char* name = is_printable ? glfwGetKeyName(key, scancode) : nullptr;
    if (!name || name[1] != '\0')
        return key;
    if (name[0] >= 'a' && name[0] <= 'z')
        return GLFW_KEY_A + (name[0] - 'a');
    return key >= GLFW_KEY_A && key <= GLFW_KEY_Z ? GLFW_KEY_UNKNOWN : key;
}

} // namespace

Window::Window(glm::ivec2 size, std::optional<double> ui_scale) : window_(glfw_.create_window(640, 400)) {
    float content_scale = 1;
    glfwGetWindowContentScale(handle(), &content_scale, nullptr);
    ui_scale_ = ui_scale ? static_cast<float>(*ui_scale) : std::clamp(content_scale / pixel_ratio(), 1.0F, 4.0F);

    glm::ivec2 corner{0};
    glm::ivec2 room{0};
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor())
        glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &room.x, &room.y);
    if (room.x <= 0 || room.y <= 0)
        room = default_size * ui_scale_;
    ui_scale_ = std::min(
        {ui_scale_, static_cast<float>(room.x) / smallest_layout.x, static_cast<float>(room.y) / smallest_layout.y});
    const glm::ivec2 least = glm::min(glm::ivec2(least_size * ui_scale_), room);
    size = glm::clamp(size.x > 0 && size.y > 0 ? size : glm::ivec2(default_size * ui_scale_), least, room);
    glfwSetWindowSizeLimits(handle(), least.x, least.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
    glfwSetWindowSize(handle(), size.x, size.y);
    glfwSetWindowPos(handle(), corner.x + (room.x - size.x) / 2, corner.y + (room.y - size.y) / 2);
    glfwShowWindow(handle());

    start_opengl(handle());
    glfwSwapInterval(1);
    install_callbacks();
}

void Window::install_callbacks() {
    glfwSetWindowUserPointer(handle(), this);
    glfwSetCursorPosCallback(handle(), [](GLFWwindow* w, double x, double y) {
        owner(w).input.push_back({.kind = Kind::move, .amount = {x, y}});
    });
    glfwSetCursorEnterCallback(handle(), [](GLFWwindow* w, int entered) {
        glm::dvec2 position{-FLT_MAX};
        if (entered || glfwGetMouseButton(w, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS)
            glfwGetCursorPos(w, &position.x, &position.y);
        owner(w).input.push_back({.kind = Kind::move, .amount = position});
    });
    glfwSetMouseButtonCallback(handle(), [](GLFWwindow* w, int button, int action, int mods) {
        owner(w).input.push_back({.kind = Kind::button, .code = button, .down = action == GLFW_PRESS, .mods = mods});
    });
    glfwSetScrollCallback(handle(), [](GLFWwindow* w, double x, double y) {
        owner(w).input.push_back({.kind = Kind::wheel, .amount = {x, y}});
    });
    glfwSetKeyCallback(handle(), [](GLFWwindow* w, int key, int scancode, int action, int mods) {
        owner(w).input.push_back(
            {Kind::key, key_in_layout(key, scancode), action != GLFW_RELEASE, action == GLFW_REPEAT, mods});
    });
    glfwSetCharCallback(handle(), [](GLFWwindow* w, unsigned character) {
        owner(w).input.push_back({.kind = Kind::character, .code = static_cast<int>(character)});
    });
    glfwSetDropCallback(handle(), [](GLFWwindow* w, int count, const char** paths) {
        owner(w).dropped.insert(owner(w).dropped.end(), paths, paths + count);
    });
    glfwSetWindowCloseCallback(handle(), [](GLFWwindow* w) { owner(w).close_requested = true; });
    glfwSetWindowRefreshCallback(handle(), [](GLFWwindow* w) { owner(w).damaged = true; });
    glfwSetFramebufferSizeCallback(handle(), [](GLFWwindow* w, int, int) { owner(w).damaged = true; });
}

float Window::pixel_ratio() const {
    int width = 0;
    glfwGetWindowSize(handle(), &width, nullptr);
    return width > 0 ? static_cast<float>(framebuffer_size().x) / static_cast<float>(width) : 1;
}

glm::ivec2 Window::framebuffer_size() const {
    glm::ivec2 size{0};
    glfwGetFramebufferSize(handle(), &size.x, &size.y);
    return size;
}

glm::ivec2 Window::windowed_size() const {
    glm::ivec2 size = windowed_size_;
    if (!is_full_screen())
        glfwGetWindowSize(handle(), &size.x, &size.y);
    return size;
}

bool Window::is_minimised() const {
    return glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) || !glfwGetWindowAttrib(handle(), GLFW_VISIBLE);
}

void Window::wait_for_events(double seconds) {
    if (seconds > 0)
        glfwWaitEventsTimeout(seconds);
    else
        glfwPollEvents();
}

void Window::wake() {
    glfwPostEmptyEvent();
}

void Window::present() {
    glfwSwapBuffers(handle());
    // Some drivers return at once, and wait for the screen in the next glFinish(), where it would count as drawing.
    glFinish();
}

void Window::set_title(const std::string& title) {
    if (title != title_)
        glfwSetWindowTitle(handle(), title.c_str());
    title_ = title;
}

bool Window::is_full_screen() const {
    return glfwGetWindowMonitor(handle()) != nullptr;
}

void Window::toggle_full_screen() {
    if (is_full_screen()) {
        glfwSetWindowMonitor(handle(), nullptr, windowed_position_.x, windowed_position_.y, windowed_size_.x,
                             windowed_size_.y, GLFW_DONT_CARE);
        return;
    }
    glfwGetWindowPos(handle(), &windowed_position_.x, &windowed_position_.y);
    windowed_size_ = windowed_size();

    // The monitor that the window's middle is on.
    const glm::ivec2 middle = windowed_position_ + windowed_size_ / 2;
    GLFWmonitor* chosen = glfwGetPrimaryMonitor();
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; ++i) {
        glm::ivec2 corner{0};
        glfwGetMonitorPos(monitors[i], &corner.x, &corner.y);
        const GLFWvidmode* mode = glfwGetVideoMode(monitors[i]);
        if (mode && glm::clamp(middle, corner, corner + glm::ivec2(mode->width, mode->height)) == middle)
            chosen = monitors[i];
    }
    if (const GLFWvidmode* mode = chosen ? glfwGetVideoMode(chosen) : nullptr) {
        glfwSetWindowAttrib(handle(), GLFW_AUTO_ICONIFY, GLFW_FALSE);
        glfwSetWindowMonitor(handle(), chosen, 0, 0, mode->width, mode->height, mode->refreshRate);
    }
}

} // namespace wobbly
