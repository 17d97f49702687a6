#include "ui/widgets/keys.hpp"

#include <GLFW/glfw3.h>

#include <utility>

namespace wobbly {
namespace {

std::vector<InputEvent> keys;
float wheel = 0;

} // namespace

void set_presses(std::vector<InputEvent> presses) {
    wheel = 0;
    for (const InputEvent& press : presses)
        wheel += press.kind == InputEvent::Kind::wheel ? press.amount.y : 0;
    std::erase_if(presses, [](const InputEvent& press) { return press.kind != InputEvent::Kind::key; });
    keys = std::move(presses);
}

bool take_key(int key) {
    return std::erase_if(keys, [&](const InputEvent& press) { return press.code == key; }) > 0;
}

bool take_enter() {
    return take_key(GLFW_KEY_ENTER) || take_key(GLFW_KEY_KP_ENTER);
}

int take_step(int less, int more) {
    return take_key(more) ? 1 : take_key(less) ? -1 : 0;
}

float take_wheel() {
    return std::exchange(wheel, 0);
}

std::vector<InputEvent> take_keys() {
    return std::exchange(keys, {});
}

} // namespace wobbly
