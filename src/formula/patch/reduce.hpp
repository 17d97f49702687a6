#pragma once

#include "formula/values/algebra.hpp"

namespace wobbly::formula {

/// The patch that equals a sum. A term that fits the model keeps its numbers; only the others are rewritten.
/// `at` is where the text gives the sum.
Patch reduce_to_patch(Algebra& algebra, const Sum& field, std::size_t at);

} // namespace wobbly::formula
