#include "formula/utf8.hpp"

#include <array>
#include <bit>

namespace wobbly::formula {
namespace {

/// The first code that needs so many bytes. A longer spelling of a smaller one is invalid.
constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};

} // namespace

Character first_character(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const auto size = static_cast<std::size_t>(std::countl_one(lead));
    if (size == 0)
        return {lead};
    if (size == 1 || size > 4 || size > text.size())
        return {};
    char32_t code = lead & (0x7Fu >> size);
    for (const char byte : text.substr(1, size - 1)) {
        if ((byte & 0xC0) != 0x80)
            return {};
        code = code << 6 | (byte & 0x3F);
    }
    if (code < smallest[size] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return {};
    return {code, size};
}

std::string to_utf8(char32_t code) {
    std::size_t size = 4;
    while (code < smallest[size])
        --size;
    std::string bytes(size, '\0');
    for (std::size_t i = size - 1; i > 0; --i, code >>= 6)
        bytes[i] = static_cast<char>(0x80 | (code & 0x3F));
    bytes[0] = static_cast<char>(size == 1 ? code : (0xFF00u >> size | code) & 0xFF);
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
