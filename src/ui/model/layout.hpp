#pragma once

namespace wobbly {

enum class Drawer { closed, code, formula, analysis };

/// Which parts of the window are showing.
struct Layout {
    bool shows_panels = true;
    bool shows_variations = false;
    bool shows_seams = true;
    Drawer drawer = Drawer::closed;

    void open(Drawer pane) {
        drawer = pane;
        shows_panels = true;
    }
};

} // namespace wobbly
