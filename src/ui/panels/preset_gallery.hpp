#pragma once

#include "io/presets.hpp"
#include "ui/model/workspace.hpp"

#include <imgui.h>

namespace wobbly {

/// The presets as thumbnails. scripts/pictures draws those ahead, since a shader for each would delay the start.
class PresetGallery {
public:
    void show(Workspace& workspace);

private:
    void thumbnail(Workspace& workspace, std::size_t index, ImVec2 size);

    std::map<std::size_t, Texture> thumbnails_;
    bool shows_all_ = false;
};

} // namespace wobbly
