#pragma once

#include "formula/text/source_text.hpp"
#include "formula/vocabulary.hpp"

namespace wobbly::formula {

struct Token {
    enum class Kind {
        number,
        name,
        symbol,
        string,
        directive, ///< `#define` and the like; the text is the word
        invalid,   ///< The text is the reason. It is refused only where it is read.
        end,
    };

    Kind kind = Kind::end;
    std::string text;
    std::size_t at = 0;
    double number = 0;
    bool integer = false; ///< written with no point, exponent or suffix for floats
    bool starts_line = false;
    bool spaced = false;    ///< from the token before
    std::size_t indent = 0; ///< of its line

    bool is_name() const { return kind == Kind::name; }
    bool is(std::string_view word) const { return (kind == Kind::name || kind == Kind::symbol) && text == word; }
    bool is_any(std::initializer_list<std::string_view> words) const {
        return (kind == Kind::name || kind == Kind::symbol) && is_one_of(text, words);
    }
};

using Tokens = std::vector<Token>;

/// Drops comments and C++ namespaces. The last token is Kind::end.
/// With no language, it reads just well enough for the language to be told from the result.
Tokens tokenize(const SourceText& source, std::optional<Language> language);

} // namespace wobbly::formula
