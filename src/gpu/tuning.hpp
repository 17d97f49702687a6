#pragma once

#include "gpu/backend.hpp"

namespace wobbly {

/// What the drawing is shaped for. It changes the speed, never the picture.
enum class Tuning { hardware, software };
template <>
inline constexpr auto enum_names<Tuning> = names("hardware", "software");

/// The one place that decides, by the current context's renderer or by WOBBLY_TUNING. All that follows from
/// `software` is in gpu/software and ui/software.
Tuning choose_tuning();

std::unique_ptr<Backend> make_backend(Tuning tuning);

} // namespace wobbly
