#include "shader/glsl/numeral_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace wobbly::glsl {
namespace {

std::string shortest(float value, std::chars_format format) {
    char digits[64];
    return {digits, std::to_chars(digits, digits + sizeof digits, value, format).ptr};
}

} // namespace

float as_float(double value) {
    constexpr double largest = 3.4e38;
    return std::isnan(value) ? 0 : static_cast<float>(std::clamp(value, -largest, largest));
}

std::string numeral_like(double value, std::string_view model) {
    const float size = std::abs(as_float(value));
    const std::string sign = as_float(value) < 0 ? "-" : "";
    const auto has = [&](std::string_view letters) { return model.find_first_of(letters) != std::string_view::npos; };
    const bool is_integer = has("xX") || !has(".eE");
    const std::string suffix = !is_integer && has("fF") ? std::string(1, model.back()) : "";

    std::string plain = shortest(size, std::chars_format::fixed);
    const bool is_whole = plain.find('.') == std::string::npos;
    if (is_integer && is_whole && size < 1e9F)
        return sign + plain;
    const std::string_view digits = model.substr(0, model.size() - suffix.size());
    const bool is_terse = digits.starts_with('.') || digits.ends_with('.');
    if (is_whole)
        plain += is_terse ? "." : ".0";
    else if (is_terse && size < 1)
        plain.erase(0, 1);

    // An exponent is for a number that had one, if that is no longer, and for one that would be mostly zeros.
    std::string scientific = shortest(size, std::chars_format::scientific);
    const std::size_t exponent = scientific.find('e') + 1;
    scientific = scientific.substr(0, exponent) + std::to_string(std::stoi(scientific.substr(exponent)));
    const bool had_exponent = !is_integer && has("eE") && !scientific.ends_with("e0");
    return sign + (scientific.size() + (had_exponent ? 0 : 5) <= plain.size() ? scientific : plain) + suffix;
}

} // namespace wobbly::glsl
