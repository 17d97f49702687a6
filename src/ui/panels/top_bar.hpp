#pragma once

#include "core/view.hpp"
#include "ui/actions.hpp"
#include "ui/model/user_shader.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {

/// The menus, the choice of view, undo and export.
void top_bar(const Actions& actions, const std::vector<std::filesystem::path>& recent, ViewKind& view,
             std::optional<UserShader>& shader, Area area);

} // namespace wobbly
