#pragma once

#include "formula/values/value.hpp"

namespace wobbly::formula {

/// Any binary operator but && and ||. Where the languages disagree and the text does not say which it is, it refuses.
Value apply_operator(std::string_view operation, Value left, Value right, const Site& site);

/// The product of linear algebra. A vector is a row on the left and a column on the right.
Value matrix_product(Value left, Value right, const Site& site);

} // namespace wobbly::formula
