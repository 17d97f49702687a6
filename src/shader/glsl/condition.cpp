#include "shader/glsl/condition.hpp"

#include <cstdint>

namespace wobbly::glsl {
namespace {

/// The operands fit 32 bits, so nothing overflows here.
std::int64_t apply(std::string_view operation, std::int64_t a, std::int64_t b) {
    const std::pair<std::string_view, std::int64_t> results[] = {
        {"||", a || b}, {"^^", !a != !b}, {"&&", a && b},        {"|", a | b},          {"^", a ^ b},
        {"&", a & b},   {"==", a == b},   {"!=", a != b},        {"<", a < b},          {">", a > b},
        {"<=", a <= b}, {">=", a >= b},   {"<<", a << (b & 31)}, {">>", a >> (b & 31)}, {"+", a + b},
        {"-", a - b},   {"*", a * b},     {"/", b ? a / b : 0},  {"%", b ? a % b : 0}};
    for (const auto& [name, result] : results)
        if (name == operation)
            return result;
    return 0;
}

class Condition {
public:
    explicit Condition(const Tokens& tokens) : tokens_(tokens) {}

    std::optional<bool> evaluate() {
        const bool holds = binary(1, 0) != 0;
        return is_sound_ && at_ == tokens_.size() ? std::optional(holds) : std::nullopt;
    }

private:
    std::int32_t binary(int loosest, int depth) {
        std::int32_t value = operand(depth);
        while (is_sound_ && at_ < tokens_.size() && precedence(tokens_[at_]) >= loosest) {
            const Token& operation = tokens_[at_++];
            value = static_cast<std::int32_t>(apply(operation.text, value, binary(precedence(operation) + 1, depth)));
        }
        return value;
    }

    std::int32_t operand(int depth) {
        constexpr int deepest = 64;
        is_sound_ &= at_ < tokens_.size() && depth < deepest;
        if (!is_sound_)
            return 0;
        const Token& token = tokens_[at_++];
        if (token.is("(")) {
            const std::int32_t value = binary(1, depth + 1);
            is_sound_ &= at_ < tokens_.size() && tokens_[at_++].is(")");
            return value;
        }
        if (token.is_any("+ - ! ~")) {
            const std::int32_t value = operand(depth + 1);
            return token.is("!")   ? !value
                   : token.is("~") ? ~value
                                   : static_cast<std::int32_t>(apply(token.text, 0, value));
        }
        const std::optional<Numeral> numeral = read_numeral(token);
        is_sound_ &= token.is_name() || (numeral && numeral->is_integer);
        return numeral && is_sound_ ? static_cast<std::int32_t>(numeral->value) : 0;
    }

    const Tokens& tokens_;
    Index at_ = 0;
    bool is_sound_ = true;
};

} // namespace

int precedence(const Token& token) {
    constexpr std::string_view levels[] = {"||",    "^^",        "&&",    "|",   "^",    "&",
                                           "== !=", "< > <= >=", "<< >>", "+ -", "* / %"};
    for (int level = 0; token.kind == Token::Kind::symbol && level < std::ssize(levels); ++level)
        if (token.is_any(levels[level]))
            return level + 1;
    return 0;
}

std::optional<bool> evaluate_condition(const Tokens& tokens) {
    return Condition(tokens).evaluate();
}

} // namespace wobbly::glsl
