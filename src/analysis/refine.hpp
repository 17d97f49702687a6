#pragma once

#include "core/patch.hpp"
#include "core/progress.hpp"

#include <cstdint>

namespace wobbly {

/// As analyze() measures them.
struct Scores {
    double repetition = 0;
    double direction_bias = 0;
};

struct Refinement {
    Patch patch;
    Scores before;
    Scores after;
};

/// Tunes frequencies, directions and strengths to lower both scores. Neither score rises: if nothing better is found,
/// the patch comes back as it was. Work is counted and not timed, so a seed always gives the same result.
Refinement refine(const Patch& patch, std::uint64_t seed, const Progress& progress = ignore_progress);

} // namespace wobbly
