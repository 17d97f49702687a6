#pragma once

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include <cmath>
#include <optional>

namespace wobbly {

/// The shifts that leave a slice as it is by design, so that no tuning can remove them. Lengths are in λ.
struct Symmetry {
    std::optional<glm::dvec2> tile;
    std::optional<glm::dvec2> axis; ///< For a 1D field, the unit vector that it varies along.

    /// The shortest shift that has the same effect as this one.
    double effective_length(glm::dvec2 shift) const {
        if (tile)
            shift = {std::remainder(shift.x, tile->x), std::remainder(shift.y, tile->y)};
        return axis ? std::abs(glm::dot(shift, *axis)) : glm::length(shift);
    }

    bool tile_repeats_within(double distance) const { return tile && std::fmin(tile->x, tile->y) <= distance; }
};

} // namespace wobbly
