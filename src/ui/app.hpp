#pragma once

#include "ui/dialogs/dialogs.hpp"
#include "ui/frame_pacer.hpp"
#include "ui/imgui_host.hpp"
#include "ui/model/file_actions.hpp"
#include "ui/panels/analysis_pane.hpp"
#include "ui/panels/code_pane.hpp"
#include "ui/panels/side_panel.hpp"
#include "ui/panels/variations.hpp"
#include "ui/repainter.hpp"

namespace wobbly {

/// The window's contents: the layout, and the order of things in a frame.
class App {
public:
    App(Window& window, const Settings& settings);

    Workspace& workspace() { return workspace_; }

    /// Attends to what happens outside frames: dropped and changed files, finished tasks, autosave.
    void poll();

    /// Frames are drawn only while something moves or changes.
    bool wants_frame() const;
    void draw_frame();

    /// Stores the settings. Unsaved work is left for recovery, unless the user has chosen to give it up.
    void shut_down();

private:
    using Clock = std::chrono::steady_clock;

    Area lay_out_panels();
    void drawer(Area area);
    void paint(Area area, bool has_variations);
    void finish_frame(bool has_variations);
    void autosave();
    void poll_shader(UserShader& shader);
    std::string describe_cost();

    Window& window_;
    ImguiHost imgui_;
    Workspace workspace_;
    SidePanel side_;
    PicturePanel picture_;
    Variations variations_;
    CodePane code_;
    AnalysisPane analysis_;
    Dialogs dialogs_;
    float drawer_height_;
    Area picture_area_{};
    Area drawer_area_{};
    std::vector<Area> panel_areas_;
    Repainter repainter_;

    FramePacer pacer_;
    Clock::time_point last_wheel_;
    Clock::time_point next_file_poll_;
    Clock::time_point next_autosave_;
    std::optional<Patch> autosaved_;
};

} // namespace wobbly
