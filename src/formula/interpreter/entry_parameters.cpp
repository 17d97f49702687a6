#include "formula/interpreter/entry_parameters.hpp"

#include "formula/text/characters.hpp"

#include <algorithm>

namespace wobbly::formula {
namespace {

/// A parameter called this is something to tune, and is never taken for a coordinate.
bool is_knob(const Parameter& parameter) {
    const std::string name = to_lower(parameter.name);
    const auto has = [&](std::string_view part) { return name.find(part) != std::string::npos; };
    return parameter.type.integer || parameter.type.array || parameter.type.rows > 0 || name == "k" ||
           std::ranges::any_of(std::initializer_list<std::string_view>{"freq", "amp", "speed", "scale", "phase", "seed",
                                                                       "oct", "strength", "gain", "lacun", "offset",
                                                                       "amount", "period", "size", "length", "omega"},
                               has);
}

enum class Build { number, vector, structure };

/// From its type, or else from how the body uses it: q.x, q[0], [a, b] = q, or q.uv.
Build build_of(const Parameter& parameter, std::span<const Token> body) {
    if (parameter.type.size > 0)
        return parameter.type.size > 1 ? Build::vector : Build::number;
    for (std::size_t i = 0; i < body.size(); ++i) {
        if (!body[i].is(parameter.name))
            continue;
        if (i + 2 < body.size() && body[i + 1].is(".")) {
            const std::string& member = body[i + 2].text;
            if (position_named(member) || is_time_name(member))
                return swizzle_of(member).empty() ? Build::structure : Build::vector;
            if (!swizzle_of(member).empty())
                return Build::vector;
        }
        const bool ends_line = i + 1 == body.size() || body[i + 1].starts_line || body[i + 1].is(";");
        const bool unpacked =
            i >= 3 && body[i - 1].is("=") && (body[i - 2].is("]") || body[i - 3].is(",")) && ends_line;
        if (unpacked || (i + 1 < body.size() && body[i + 1].is("[")))
            return Build::vector;
    }
    return position_named(parameter.name) ? Build::vector : Build::number;
}

Variable coordinate(Axis axis, const Parameter& parameter) {
    return {Value::of(Algebra::coordinate(axis, parameter.at)), parameter.type};
}

/// A vector that is not the position: a usual input if it has the name of one, else given a component at a time.
Variable other_vector(const Parameter& parameter, Inputs& inputs, const Site& site) {
    if (std::optional<Value> input = inputs.find(parameter.name, site))
        return {std::move(*input), parameter.type};
    Variable variable{Value::of_cells({}), parameter.type};
    for (std::size_t i = 0; i < std::clamp<std::size_t>(parameter.type.size, 2, 4) && !variable.fault; ++i) {
        const std::string component = parameter.name + "." + "xyzw"[i];
        if (const std::optional<Value> given = inputs.given(component, parameter.at))
            variable.value.cells.push_back(given->cells[0]);
        else
            variable.fault = unknown_name(component, parameter.at);
    }
    return variable;
}

} // namespace

void bind_entry_parameters(const Function& function, std::span<const Token> body, Scope& frame, Inputs& inputs,
                           const Site& site) {
    std::vector<const Parameter*> unnamed;
    bool has_vector = false;
    bool has_position = false;
    bool has_time = std::ranges::any_of(
        body, [](const Token& token) { return token.is_name() && token.text != "t" && is_time_name(token.text); });
    for (const Parameter& parameter : function.parameters) {
        site.algebra.budget().spend(1 + body.size() / 16, parameter.at);
        const Site here{site.algebra, site.language, parameter.at};
        const Build build = build_of(parameter, body);
        const std::optional<Axis> axis = axis_named(parameter.name);
        const std::optional<Value> given = inputs.given(parameter.name, parameter.at);
        Variable variable{.type = parameter.type};
        if (given || !parameter.reads) {
            variable.value = convert(parameter.type, given.value_or(Value::of({})), here);
        } else if (build == Build::structure) {
            variable.foreign = has_position = true;
        } else if (build == Build::vector && !has_position && !is_knob(parameter)) {
            const std::size_t by_name = position_named(parameter.name).value_or(0);
            variable.value = inputs.position(parameter.type.size > 0 ? parameter.type.size : by_name, parameter.at);
            has_vector = has_position = true;
        } else if (build == Build::number && axis) {
            variable = coordinate(*axis, parameter);
            (axis == t_axis ? has_time : has_position) = true;
        } else if (parameter.fallback) {
            continue;
        } else if (build == Build::vector) {
            variable = other_vector(parameter, inputs, here);
        } else {
            variable.fault = unknown_name(parameter.name, parameter.at);
            if (!is_knob(parameter))
                unnamed.push_back(&parameter);
        }
        frame.variables[parameter.name] = std::move(variable);
    }
    // With no position they are x, y, z and t. A single one beside a position vector is time.
    const int first = !has_position ? x_axis : has_vector && unnamed.size() == 1 ? t_axis : axis_count;
    for (int axis = first; axis < (has_time ? t_axis : axis_count) && axis - first < std::ssize(unnamed); ++axis)
        frame.variables[unnamed[axis - first]->name] = coordinate(static_cast<Axis>(axis), *unnamed[axis - first]);
}

} // namespace wobbly::formula
