#pragma once

#include "formula/tokens/lexer.hpp"

#include <functional>

namespace wobbly::formula {

/// Whether the expression after an #if holds. Its tokens are numbers and operators, and an end.
using ConditionTest = std::function<bool(Tokens)>;

/// Carries out #define, #undef and the #if family. A text of nothing but macros becomes a use of its last one.
Tokens preprocess(Tokens tokens, const ConditionTest& holds);

} // namespace wobbly::formula
