#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace wobbly::formula {

struct Character {
    std::optional<char32_t> code; ///< None for a byte that is not UTF-8.
    std::size_t size = 1;
};

/// The first character of a text that is not empty.
Character first_character(std::string_view text);

std::string to_utf8(char32_t code);

/// Zero-width spaces, joiners, direction marks, the soft hyphen and the byte order mark.
bool is_invisible(char32_t code);

// Unlike <cctype>, these ignore the locale.
constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
std::string to_lower(std::string_view text);

} // namespace wobbly::formula
