#include "ui/frame_pacer.hpp"

#include "ui/widgets/basics.hpp"

#include <algorithm>

namespace wobbly {
namespace {

/// ImGui needs a frame or two after an event to size and place what it opened.
constexpr int frames_after_input = 3;

/// What a whole frame may take on a software renderer to keep 30 a second with room to spare.
constexpr double software_frame_seconds = 0.029;

/// What the picture may take on a GPU to keep 60 a second.
constexpr double hardware_picture_seconds = 0.011;

} // namespace

double FramePacer::begin_frame(bool has_input, bool is_damaged) {
    const double elapsed = seconds_since(frame_start_);
    frame_start_ = Clock::now();
    frames_owed_ = std::max(0, frames_owed_ - 1);
    if (wake_at_ && frame_start_ >= *wake_at_) {
        wake_at_.reset();
        frames_owed_ = std::max(frames_owed_, 1);
    }
    if (has_input)
        wake_in(tooltip_delay + 0.05);
    if (has_input || is_damaged)
        frames_owed_ = frames_after_input;
    return std::min(elapsed, 0.25);
}

void FramePacer::wake_in(double seconds) {
    wake_at_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

double FramePacer::picture_budget() const {
    return is_software_ ? std::max(0.005, software_frame_seconds - overhead_seconds_) : hardware_picture_seconds;
}

void FramePacer::end_frame(double picture_seconds, const std::function<void()>& present) {
    // In software, presenting is where the work is done. On a GPU it is waiting for the display.
    const double before_presenting = seconds_since(frame_start_);
    present();
    const double seconds = is_software_ ? seconds_since(frame_start_) : before_presenting;
    frame_seconds_ += 0.15 * (std::min(seconds, 0.2) - frame_seconds_);
    overhead_seconds_ += 0.15 * (std::min(seconds - picture_seconds, 0.04) - overhead_seconds_);
}

} // namespace wobbly
