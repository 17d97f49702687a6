#include "ui/workspace.hpp"

namespace wobbly {

Scene Workspace::scene() const {
    return {.patch = document.snapshot(),
            .selection = document.selection,
            .shader = shader && !shader->is_hidden ? shader->last_good() : std::nullopt};
}

} // namespace wobbly
