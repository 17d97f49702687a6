#pragma once

#include "core/angles.hpp"
#include "core/parameters.hpp"

#include <glm/vec4.hpp>

namespace wobbly {

struct ValueAndSlope {
    double value;
    double slope;
};

/// Any shape but noise at an angle. All have period τ: the sine; the table's eight values joined by smoothstep;
/// the rising ramp fract(angle/τ); and one minus that.
ValueAndSlope shape_at(Shape shape, double angle, const WaveTable& table);

/// A lattice cell of noise is half a turn wide, so noise and a sine of one frequency have features of one size.
inline constexpr double noise_cell = pi;
/// The hash cubes modulo this prime. That is a permutation, and no product leaves the integers that a float holds.
inline constexpr double noise_modulus = 251;
/// A corner's gradient is fract(hash · these) - 0.5. They are exact in binary, so float and double agree.
inline constexpr glm::dvec3 noise_gradient_steps{1 / 256.0, 99 / 256.0, 41 / 256.0};
/// Brings the deviation of noise near that of a sine.
inline constexpr double noise_gain = 4;

/// 3D gradient noise at a position in cells, repeating after `period` cells. xyz is the gradient and w the value.
glm::dvec4 gradient_noise(glm::dvec3 position, glm::dvec3 period);

/// The values that a shape can take.
Interval shape_bound(Shape shape, const WaveTable& table);

/// The mean of shape^power over all phases.
double shape_moment(Shape shape, int power, const WaveTable& table);

/// An animator's output, 0..1, after so many turns.
double animator_at(AnimatorShape shape, double turns);

/// The periodic part of that output's integral: its derivative is animator_at() - 1/2.
double animator_swing(AnimatorShape shape, double turns);

} // namespace wobbly
