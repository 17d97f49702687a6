#pragma once

#include "formula/values/value.hpp"

namespace wobbly::formula {

/// Names match in any case, and with C's f for float: sin, Sin, sinf.
bool is_in_library(std::string_view name);

/// The fewest arguments that a built-in function takes.
std::size_t min_arguments(std::string_view name);

Value apply_library(const std::string& name, std::vector<Value> arguments, const Site& site);

} // namespace wobbly::formula
