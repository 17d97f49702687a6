#pragma once

#include "formula/value.hpp"

namespace wobbly::formula {

/// Names match in any case, and with C's f for float: sin, Sin, sinf.
bool is_builtin(std::string_view name);

/// The fewest arguments that a built-in function takes.
std::size_t min_arguments(std::string_view name);

Value call_builtin(const std::string& name, std::vector<Value> arguments, const Site& site);

} // namespace wobbly::formula
