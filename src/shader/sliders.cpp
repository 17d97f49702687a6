#include "shader/sliders.hpp"

#include "core/angles.hpp"
#include "shader/glsl/program.hpp"

#include <algorithm>

namespace wobbly {

std::vector<Number> starting_numbers(const ShaderScan& scan) {
    std::vector<Number> numbers;
    for (const Literal& literal : scan.literals)
        numbers.push_back({.value = literal.value, .locked = literal.starts_locked});
    return numbers;
}

Interval slider_range(const Literal& literal) {
    const double value = literal.value;
    const double size = value == 0 ? 1 : std::abs(value);
    const auto on_its_side = [&](double far) { return value < 0 ? Interval{-far, 0} : Interval{0, far}; };
    switch (literal.role) {
    case Role::phase: {
        const double start = std::floor(value / tau) * tau;
        return {std::min(start, value), std::max(start + tau, value)};
    }
    case Role::frequency: return on_its_side(4 * size);
    case Role::speed: return {-4 * size, 4 * size};
    case Role::strength: return on_its_side(std::max(2 * size, 4.0));
    case Role::amplitude: return on_its_side(std::max(2 * size, std::min(10 * size, 1.0)));
    case Role::other: break;
    }
    return value == 0 ? Interval{-1, 1} : on_its_side(2 * size);
}

Surroundings words_around(const ShaderScan& scan, const Literal& literal, std::size_t width) {
    const glsl::Tokens& tokens = scan.program->written;
    const auto first_from = [&](std::size_t offset) {
        return static_cast<glsl::Index>(std::ranges::lower_bound(tokens, offset, {}, &glsl::Token::begin) -
                                        tokens.begin());
    };
    const auto gap_before = [&](glsl::Index i) { return tokens[i].spaced ? " " : ""; };

    Surroundings words;
    for (glsl::Index i = first_from(literal.offset); i > 0 && i < tokens.size() && tokens[i - 1].line == literal.line;
         --i) {
        const std::string word = tokens[i - 1].text + gap_before(i);
        if (words.before.size() + word.size() > width)
            break;
        words.before.insert(0, word);
    }
    for (glsl::Index i = first_from(literal.offset + literal.size); i < tokens.size() && tokens[i].line == literal.line;
         ++i) {
        const std::string word = gap_before(i) + tokens[i].text;
        if (words.after.size() + word.size() > width)
            break;
        words.after += word;
    }
    return words;
}

} // namespace wobbly
