#pragma once

#include "gpu/gl_object.hpp"
#include "io/patch/presets.hpp"
#include "ui/model/files.hpp"

#include <imgui.h>
#include <map>

namespace wobbly {

/// The presets as thumbnails. scripts/pictures draws those ahead, since a shader for each would delay the start.
class PresetGallery {
public:
    void show(const Patch& current, Files& files);

private:
    void thumbnail(const Patch& current, Files& files, std::size_t index, ImVec2 size);

    std::map<std::size_t, Texture> thumbnails_;
    bool shows_all_ = false;
};

} // namespace wobbly
