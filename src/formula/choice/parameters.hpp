#pragma once

#include "formula/interpreter/interpreter.hpp"

namespace wobbly::formula {

/// Fills the frame of the function that is the formula. A parameter gets its meaning from what was given, from its
/// name or type, or last from its place in the list. One that has none is asked for if it is read.
void bind_parameters(const Function& function, std::span<const Token> body, Scope& frame, Interpreter& interpreter,
                     Inputs& inputs);

} // namespace wobbly::formula
