#pragma once

#include "formula/tokens/lexer.hpp"

namespace wobbly::formula {

struct Notation {
    Language language = Language::plain;
    bool latex = false;
};

/// Tells the language from words that only it has. Comments give no evidence.
Notation detect_notation(const SourceText& source);

} // namespace wobbly::formula
