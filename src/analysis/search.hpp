#pragma once

#include "analysis/survey.hpp"

#include <cstdint>

namespace wobbly {

struct SearchPlan {
    std::uint64_t seed = 1;
    double work = 0;      ///< as Prediction::work() counts it
    double strongest = 4; ///< See MoveRules.
};

/// Anneals the patch's predicted scores, and returns the best patch that it met. `slice` is the patch's survey, and is
/// not flat. Nothing is measured here.
Patch search(const Patch& patch, const Survey& slice, const SearchPlan& plan,
             const Progress& progress = ignore_progress);

} // namespace wobbly
