#pragma once

#include "core/patch.hpp"
#include "core/random.hpp"

namespace wobbly {

/// What the search may do to a block.
struct MoveRules {
    bool keep_directions = false; ///< so that a 1D field stays 1D
    double strongest = 4;         ///< No strength is raised past this, counting the patch's wobble.
};

/// A random neighbour of `block`, or nothing if the draw changes nothing or breaks a rule. Numbers stay near those of
/// `original`, the block as the user tuned it; locked ones stay put, and the rest are rounded to three decimals.
std::optional<Block> propose_move(const Patch& patch, const Block& original, const Block& block, const MoveRules& rules,
                                  Random& random);

/// The block with its first modulator stronger and slower by one factor, which keeps the feature size. A block comes
/// back nearest to itself where its modulator does, so this moves those places apart.
Block deepen(const Patch& patch, const Block& original, double factor, const MoveRules& rules);

} // namespace wobbly
