#pragma once

#include "analysis/grid_scores.hpp"
#include "core/patch.hpp"

namespace wobbly {

/// A patch's x-y slice, sampled and scored.
struct Survey {
    double mean = 0;
    double stddev = 0;
    double feature_size = 0; ///< λ = τ·σ / sqrt(mean(fx² + fy²)); 0 for a flat field
    Symmetry symmetry;
    Grid grid; ///< 48λ wide, about the origin
    GridScores scores;

    bool is_flat() const { return feature_size == 0; }
};

/// At view.z and the patch's time.
Survey survey(const Patch& patch, const Progress& progress = ignore_progress);

} // namespace wobbly
