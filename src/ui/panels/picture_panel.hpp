#pragma once

#include "ui/model/live_picture.hpp"
#include "ui/model/workspace.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {

/// A live picture in an area of the window.
class PlacedPicture {
public:
    void update(Workspace& workspace, Scene scene, Area area, double budget_seconds);
    void show(Renderer& renderer) const { picture_.show(renderer, corner_); }
    double coarseness() const { return picture_.coarseness(); }

private:
    LivePicture picture_;
    glm::ivec2 corner_{0};
};

/// The view, and the graph strip under it: pan, zoom, orbit, and the value under the cursor.
class PicturePanel {
public:
    /// Takes the mouse and draws the overlays. `cost` says what a frame takes.
    void interact(Workspace& workspace, Area area, const std::string& cost);

    /// After all of the frame's edits, so that a slider's change shows in the same frame.
    void render(Workspace& workspace, double budget_seconds);
    void show(Renderer& renderer) const;

private:
    void track_shader_mouse();

    Area view_area_{};
    Area strip_area_{};
    PlacedPicture view_;
    PlacedPicture strip_;
    glm::dvec4 shader_mouse_{0};
    int shader_frame_ = 0;
};

} // namespace wobbly
