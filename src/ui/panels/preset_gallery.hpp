#pragma once

#include "io/presets.hpp"
#include "ui/model/workspace.hpp"

#include <imgui.h>

namespace wobbly {

/// The presets as thumbnails. Each takes a shader of its own, so they are drawn one in a frame, once they are in view.
class PresetGallery {
public:
    void show(Workspace& workspace);

private:
    void thumbnail(Workspace& workspace, std::size_t index, ImVec2 size, bool& may_draw);

    std::map<std::size_t, Canvas> thumbnails_;
    bool shows_all_ = false;
};

} // namespace wobbly
