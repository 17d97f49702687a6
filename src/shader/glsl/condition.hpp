#pragma once

#include "shader/glsl/tokens.hpp"

namespace wobbly::glsl {

/// How tightly an operator between two values binds, from 1 for `||`; 0 for any other token.
int precedence(const Token& token);

/// The value of an #if whose macros are expanded. Names that are left count as 0. Nothing if it is malformed.
std::optional<bool> evaluate_condition(const Tokens& tokens);

} // namespace wobbly::glsl
