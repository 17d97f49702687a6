#pragma once

#include <cmath>

namespace wobbly {

/// Decides when the next frame is due. Frames are drawn only while something moves or changes.
class FramePacer {
public:
    /// Whether earlier input or a timer still needs a frame.
    bool owes_frame() const;

    /// Returns the seconds since the frame before, up to a limit: after a stall, time goes on from where it was.
    double begin_frame(bool has_input, bool is_damaged);

    double frame_start() const { return frame_start_; }

    /// Asks for another frame, at once or after a while. Ask again in each frame for as long as there is need.
    void wake_in(double seconds);

private:
    int frames_owed_ = 0;
    double frame_start_ = 0;
    double wake_at_ = HUGE_VAL;
    double tooltip_at_ = HUGE_VAL;
};

} // namespace wobbly
