#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace wobbly {
namespace {

template <class T>
bool parse(std::string_view text, T& value) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size();
}

} // namespace

void Argument::refuse(const std::string& expected) const {
    throw UsageError(fmt::format("{} needs {}, not \"{}\"", flag, expected, text));
}

double Argument::number(Interval limits) const {
    double value = 0;
    if (!parse(text, value) || !limits.contains(value))
        refuse(fmt::format("a number from {:g} to {:g}", limits.low, limits.high));
    return value;
}

long Argument::whole(long low, long high) const {
    long value = 0;
    if (!parse(text, value) || value < low || value > high)
        refuse(fmt::format("a whole number from {} to {}", low, high));
    return value;
}

std::uint64_t Argument::seed() const {
    std::uint64_t value = 0;
    if (!parse(text, value))
        refuse("a whole number from 0 to 2^64 - 1");
    return value;
}

std::vector<Argument> Argument::split(char separator, std::string_view form) const {
    std::vector<Argument> pieces{{flag, ""}};
    for (const char c : text) {
        if (c == separator || (separator == 'x' && c == 'X'))
            pieces.push_back({flag, ""});
        else if (c != ' ')
            pieces.back().text += c;
    }
    if (std::ssize(pieces) != std::ranges::count(form, separator) + 1)
        refuse(std::string(form));
    return pieces;
}

} // namespace wobbly
