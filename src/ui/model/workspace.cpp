#include "ui/model/workspace.hpp"

namespace wobbly {

Scene Workspace::scene() const {
    return {.patch = document.snapshot(),
            .selection = selection,
            .shader = shader && !hides_shader ? shader->last_good() : std::nullopt};
}

void Workspace::notify(std::string text, bool is_error) {
    constexpr std::size_t most = 3;
    std::erase_if(notices, [&](const Notice& notice) { return notice.text == text || !notice.is_error; });
    if (notices.size() == most)
        notices.erase(notices.begin());
    notices.push_back({std::move(text), is_error});
    window.damaged = true;
}

bool Workspace::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Cancelled&) {
        notify("Cancelled");
    } catch (const std::exception& error) {
        notify(error.what(), true);
    }
    return false;
}

} // namespace wobbly
