#include "codegen/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

namespace wobbly {
namespace {

using Op = Expr::Op;
using fmt::arg;
using fmt::runtime;

constexpr std::size_t line_width = 124;

enum Precedence { any, sum, product, sign, atom };

std::string with_prefix(std::string_view text, const std::string& prefix) {
    std::string result;
    for (const char c : text)
        result += c == '@' ? prefix : std::string(1, c);
    return result;
}

/// Where to break a line that is too long: before the last + or - that fits, or else after a comma.
std::size_t break_point(const std::string& line) {
    constexpr std::size_t earliest = 24;
    for (const auto& marks : {std::array{" + ", " - "}, std::array{"), ", "), "}, std::array{", ", ", "}}) {
        std::size_t best = 0;
        for (const char* mark : marks)
            if (const std::size_t at = line.rfind(mark, line_width - 2); at != std::string::npos)
                best = std::max(best, line.find(' ', at));
        if (best > earliest)
            return best;
    }
    return std::string::npos;
}

/// The rest of `value` if it is `name` plus something.
std::optional<Expr> increment_of(const Expr& value, const std::string& name) {
    if (value->op != Op::add && value->op != Op::subtract)
        return std::nullopt;
    const Expr& left = value->args[0];
    const Expr right = value->op == Op::add ? value->args[1] : -value->args[1];
    if (left->op == Op::variable && left->name == name)
        return right;
    const auto earlier = increment_of(left, name);
    return earlier ? std::optional(*earlier + right) : std::nullopt;
}

std::string lane_name(const std::string& name, int lane) {
    if (name == "p")
        return {"xyz"[lane]};
    return fmt::format("{}{}{}", name, name.back() >= '0' && name.back() <= '9' ? "_" : "", lane);
}

} // namespace

std::string Writer::local_name(const std::string& name) const {
    return name == prefix_ ? name + "_own" : name;
}

std::vector<Expr> Writer::begin(const std::string& name, const std::vector<Parameter>& parameters, Access access,
                                std::string_view comment) {
    opening_ = comment.empty() ? "" : fmt::format("// {}\n", comment);
    opening_ += access == Access::exported ? dialect_.public_prefix : "";
    name_ = name;
    parameters_.clear();
    widths_.clear();
    used_.clear();
    body_.clear();

    const auto declare = [&](const std::string& parameter, int width) {
        parameters_.push_back({local_name(parameter), width});
        widths_[local_name(parameter)] = width;
        return variable(local_name(parameter), width);
    };
    std::vector<Expr> values;
    for (const auto& [parameter, width] : parameters) {
        std::vector<Expr> lanes;
        for (int lane = 0; !dialect_.has_vectors() && width > 1 && lane < width; ++lane)
            lanes.push_back(declare(lane_name(parameter, lane), 1));
        values.push_back(lanes.empty() ? declare(parameter, width) : vector_of(lanes));
    }
    return values;
}

Expr Writer::set(const std::string& name, const Expr& value) {
    if (dialect_.has_vectors())
        return assign(name, value);
    if (value->width == 1)
        return assign(name, scalarize(value, 0));

    std::vector<Expr> lanes(value->width);
    if (value->op == Op::call) {
        const Expr array = assign(name + "_all", scalarize(value, 0));
        for (int lane = 0; lane < value->width; ++lane)
            lanes[lane] = variable(fmt::format("{}[{}]", array->name, lane));
    } else {
        for (int lane = 0; lane < value->width; ++lane)
            lanes[lane] = assign(lane_name(name, lane), scalarize(value, lane));
    }
    return vector_of(lanes);
}

Expr Writer::assign(const std::string& name, const Expr& value) {
    std::string local = local_name(name);
    const bool is_parameter = std::ranges::count(parameters_, local, &Parameter::name) > 0;
    if (is_parameter && !dialect_.assigns_parameters)
        local = local_name(name + "_now");
    if (widths_.contains(local) && widths_[local] != value->width)
        local = local_name(fmt::format("{}_{}", name, value->width));

    if (widths_.emplace(local, value->width).second) {
        const auto type = arg("type", dialect_.types[value->width - 1]);
        add_statement(fmt::format(runtime(dialect_.local), type, arg("name", local)) + " = " + print(value));
    } else if (const auto increment = increment_of(value, local)) {
        add_statement(local + " += " + print(*increment));
    } else if (value->op != Op::variable || value->name != local) {
        add_statement(local + " = " + print(value));
    }
    return variable(local, value->width);
}

void Writer::finish(const Expr& result, int width) {
    if (dialect_.has_vectors()) {
        add_statement("return " + print(widen(result, width)));
    } else if (width == 1 || (result->op == Op::call && result->width == width)) {
        add_statement("return " + print(scalarize(result, 0)));
    } else {
        std::vector<Expr> lanes(width);
        for (int lane = 0; lane < width; ++lane)
            lanes[lane] = scalarize(result, lane);
        add_statement("return " + fmt::format(runtime(dialect_.array), arg("values", print_list(lanes))));
    }

    std::string list;
    for (const Parameter& parameter : parameters_) {
        list += list.empty() ? "" : ", ";
        list += used_.contains(parameter.name) ? "" : dialect_.unused_prefix;
        list += fmt::format(runtime(dialect_.parameter), arg("type", dialect_.types[parameter.width - 1]),
                            arg("name", parameter.name));
    }
    const std::string signature = fmt::format(runtime(dialect_.function), arg("type", dialect_.types[width - 1]),
                                              arg("name", name_), arg("parameters", list));
    functions_ += fmt::format("{}{}{} {{\n{}}}\n", functions_.empty() ? "" : "\n", opening_, signature, body_);
}

void Writer::add_statement(const std::string& statement) {
    std::string line = "    " + statement + ";";
    while (line.size() > line_width && break_point(line) != std::string::npos) {
        const std::size_t at = break_point(line);
        body_ += line.substr(0, at) + "\n";
        line = "       " + line.substr(at);
    }
    body_ += line + "\n";
}

std::string Writer::lanewise_name(const std::string& function, int width) const {
    return width == 1 ? function : function + std::to_string(width);
}

std::string Writer::text() const {
    std::string definitions;
    for (const Builtin each : builtins_)
        if (const std::string_view definition = dialect_.spell(each).definition; !definition.empty())
            definitions += with_prefix(definition, prefix_) + "\n";
    return definitions + (definitions.empty() ? "" : "\n") + functions_;
}

std::string Writer::print_list(const std::vector<Expr>& exprs) {
    std::string list;
    for (const Expr& expr : exprs)
        list += (list.empty() ? "" : ", ") + print(expr);
    return list;
}

std::string Writer::print_builtin(const Expr& expr) {
    std::vector<Expr> args = expr->args;
    for (std::size_t i = 0; i < args.size() && expr->builtin != Builtin::dot_product; ++i) {
        const bool must_match = expr->builtin == Builtin::pow || (expr->builtin == Builtin::mix && i < 2);
        if (must_match || !dialect_.spreads_arguments)
            args[i] = widen(args[i], expr->width);
    }
    builtins_.insert(expr->builtin);
    return fmt::format("{}({})", with_prefix(dialect_.spell(expr->builtin).name, prefix_), print_list(args));
}

std::string Writer::print(const Expr& expr, int precedence) {
    const auto bracket = [&](int own, const std::string& text) { return own < precedence ? "(" + text + ")" : text; };
    const std::vector<Expr>& args = expr->args;
    const std::string_view type = dialect_.types[expr->width - 1];
    switch (expr->op) {
    case Op::constant: return bracket(expr->value < 0 ? sign : atom, literal(expr->value, dialect_));
    case Op::variable: used_.insert(expr->name); return expr->name;
    case Op::lane: return print(args[0], atom) + "." + "xyzw"[expr->lane];
    case Op::vector:
        if (args.size() == 1)
            return fmt::format(runtime(dialect_.spread), arg("type", type), arg("value", print(args[0])));
        return fmt::format("{}({})", type, print_list(args));
    case Op::negate: return bracket(sign, "-" + print(args[0], product));
    case Op::add: return bracket(sum, print(args[0], sum) + " + " + print(args[1], sum));
    case Op::subtract: return bracket(sum, print(args[0], sum) + " - " + print(args[1], product));
    case Op::multiply: return bracket(product, print(args[0], product) + "*" + print(args[1], product));
    case Op::divide: return bracket(product, print(args[0], product) + "/" + print(args[1], atom));
    case Op::lanewise_call: return fmt::format("{}({})", lanewise_name(expr->name, expr->width), print_list(args));
    case Op::call: return fmt::format("{}({})", expr->name, print_list(args));
    case Op::builtin: break;
    }
    if (expr->builtin == Builtin::mod && !dialect_.has_mod)
        return print(args[0] - args[1] * builtin(Builtin::floor, {args[0] / args[1]}), precedence);
    return print_builtin(expr);
}

} // namespace wobbly
