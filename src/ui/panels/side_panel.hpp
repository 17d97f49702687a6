#pragma once

#include "ui/actions.hpp"
#include "ui/model/layout.hpp"
#include "ui/panels/layer_list.hpp"
#include "ui/panels/preset_gallery.hpp"
#include "ui/panels/shader_tab.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {

/// Simple first: presets, the big sliders, and then tabs with every number.
class SidePanel {
public:
    /// What the panel's parts edit between them.
    struct Model {
        Document& document;
        Files& files;
        Layout& layout;
        Random& random;
        const Actions& actions;
    };

    void show(const Model& model, Area area);

private:
    enum class Tab { waves, color, view, loop, shader };

    Tab tab_ = Tab::waves;
    bool showed_shader_ = false;
    PresetGallery gallery_;
    ShaderTab shader_;
};

void waves_tab(const WaveEditing& editing);
void color_tab(Coloring& color);
void view_tab(View& view);
void loop_tab(Document& document, bool& shows_seams);

} // namespace wobbly
