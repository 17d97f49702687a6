#include "formula/text/characters.hpp"

#include <utf8.h>

namespace wobbly::formula {

Character first_character(std::string_view text) {
    constexpr std::size_t longest = 4;
    const std::string_view start = text.substr(0, longest);
    if (utf8::find_invalid(start.begin(), start.end()) == start.begin())
        return {};
    const char* next = start.data();
    const char32_t code = utf8::unchecked::next(next);
    return {code, static_cast<std::size_t>(next - start.data())};
}

std::string to_utf8(char32_t code) {
    std::string bytes;
    utf8::unchecked::append(code, std::back_inserter(bytes));
    return bytes;
}

bool is_invisible(char32_t code) {
    return code == 0xAD || code == 0xFEFF || code == 0x2060 || (code >= 0x200B && code <= 0x200F) ||
           (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) ||
           (code >= 0xFE00 && code <= 0xFE0F);
}

std::string to_lower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
    return lower;
}

} // namespace wobbly::formula
