#pragma once

#include "gpu/renderer.hpp"

namespace wobbly {

/// A scene on screen within a budget of time for each frame: coarse while it changes, sharpening while it rests.
class LivePicture {
public:
    /// Does one frame's share of the work. `ink` is as in Framing.
    void update(Renderer& renderer, Scene scene, glm::ivec2 size, double ink, double budget_seconds);

    /// Copies the best picture so far into the window. The corner is its bottom left pixel.
    void show(Renderer& renderer, glm::ivec2 corner) const;

    bool is_sharp() const { return done_ >= 1; }

    /// How many times coarser than the screen the picture is.
    double coarseness() const { return sharp_is_shown() ? 1 : divisor_; }

private:
    void start_over(Renderer& renderer, double budget_seconds);
    void draw(Renderer& renderer, Canvas& canvas, Interval share);
    double work_in(glm::ivec2 size) const;
    bool sharp_is_shown() const;

    Scene scene_;
    glm::ivec2 size_{0};
    double ink_ = 1;
    std::optional<Canvas> coarse_;
    std::optional<Canvas> sharp_;
    double divisor_ = 1;
    double done_ = 0; ///< the share of `sharp_`
    int frames_at_rest_ = 0;
    double seconds_per_work_ = 0; ///< for a pixel, or a point of a scene that accumulates
};

} // namespace wobbly
