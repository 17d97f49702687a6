#pragma once

#include "core/parameters.hpp"
#include "core/random.hpp"

namespace wobbly {

void wave_column_headings(Facing plane);

/// A row for each wave of a term, and a slider for each number.
void wave_rows(Term& term, Address at, Random& random);

} // namespace wobbly
