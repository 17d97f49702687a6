#pragma once

#include <chrono>
#include <functional>
#include <optional>

namespace wobbly {

/// Decides when the next frame is due, and how long its picture may take.
class FramePacer {
public:
    using Clock = std::chrono::steady_clock;

    explicit FramePacer(bool is_software) : is_software_(is_software) {}

    /// Whether earlier input or a timer still needs a frame.
    bool owes_frame() const { return frames_owed_ > 0 || (wake_at_ && Clock::now() >= *wake_at_); }

    /// Returns the seconds since the frame before, up to a limit: after a stall, time goes on from where it was.
    double begin_frame(bool has_input, bool is_damaged);

    /// Asks for a frame after a while, for a tooltip or a progress bar.
    void wake_in(double seconds);

    double picture_budget() const;

    /// Presents, and learns from what the frame took.
    void end_frame(double picture_seconds, const std::function<void()>& present);

    /// Smoothed.
    double frame_seconds() const { return frame_seconds_; }

private:
    bool is_software_;
    int frames_owed_ = 0;
    std::optional<Clock::time_point> wake_at_;
    Clock::time_point frame_start_ = Clock::now();
    double frame_seconds_ = 0;
    double overhead_seconds_ = 0.012; ///< the part of a frame that is not the picture
};

inline double seconds_since(FramePacer::Clock::time_point start) {
    return std::chrono::duration<double>(FramePacer::Clock::now() - start).count();
}

} // namespace wobbly
