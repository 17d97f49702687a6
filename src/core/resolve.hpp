#pragma once

#include "core/field.hpp"

namespace wobbly {

/// Whether the big sliders and pinned numbers are folded in, or left as uniform sources.
enum class Knobs { folded, uniforms };

/// The patch as a function of the caller's x, y and z. Loop and tile snap frequencies here, and leave the patch as it
/// was tuned.
Field resolve(const Patch& patch, Knobs knobs = Knobs::folded);

/// The patch as a function of the picture's axes: across, up and through the slice.
Field resolve_picture(const Patch& patch);

/// The cycles per second that an animator really runs at, after the patch's speed and loop.
double effective_rate(const Patch& patch, const Animator& animator);

/// The part of a wave's angle that time has added at t, and the angle after which the wave repeats in time.
struct Drift {
    double angle;
    double period;
};
Drift drift_of(const Patch& patch, const Wave& wave, double t);

} // namespace wobbly
