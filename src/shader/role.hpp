#pragma once

#include "core/names.hpp"

namespace wobbly {

/// What a number does in a shader: `amplitude*sin(frequency*x + speed*t + phase + strength*sin(y))`.
enum class Role { frequency, speed, phase, strength, amplitude, other };
template <>
inline constexpr auto enum_names<Role> = names("frequency", "speed", "phase", "strength", "amplitude", "other");

} // namespace wobbly
