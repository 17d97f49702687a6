#pragma once

#include "ui/panels/preset_gallery.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {

/// Simple first: presets, the big sliders, and then tabs with every number.
class SidePanel {
public:
    enum class Tab { waves, color, view, loop };

    void show(Workspace& workspace, Area area);

    Tab tab = Tab::waves;

private:
    PresetGallery gallery_;
};

void waves_tab(Workspace& workspace);
void color_tab(Workspace& workspace);
void view_tab(Workspace& workspace);
void loop_tab(Workspace& workspace);

} // namespace wobbly
