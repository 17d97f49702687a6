#pragma once

#include "formula/lexer.hpp"

namespace wobbly::formula {

struct Dialect {
    Language language = Language::plain;
    bool latex = false;
};

/// Tells the language from words that only it has. Comments give no evidence.
Dialect detect_dialect(const SourceText& source);

} // namespace wobbly::formula
