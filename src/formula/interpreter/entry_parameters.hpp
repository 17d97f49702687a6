#pragma once

#include "formula/interpreter/interpreter.hpp"

namespace wobbly::formula {

/// Fills the frame of the function that is the formula. A parameter gets its meaning from a given value, from its
/// name or type, or last from its place in the list. One that has none is asked for if it is read.
void bind_entry_parameters(const Function& function, std::span<const Token> body, Scope& frame, Inputs& inputs,
                           const Site& site);

} // namespace wobbly::formula
