#include "formula/interpreter/interpreter.hpp"
#include "formula/values/library.hpp"
#include "formula/values/operators.hpp"

namespace wobbly::formula {
namespace {

using Kind = Expression::Kind;

/// A coordinate that ends up outside the waves is shown where it was last used, and not where it was declared.
void point_coordinates_at(Value& value, std::size_t at) {
    for (Sum& cell : value.cells)
        for (Monomial& term : cell.terms)
            term.at = term.is_simple() && term.factors[0].is_coordinate() ? at : term.at;
}

} // namespace

const Value& Variable::read() const {
    if (fault)
        throw Refusal(*fault);
    return value;
}

Interpreter::Interpreter(Algebra& algebra, Inputs& inputs, Language language)
    : algebra_(algebra), inputs_(inputs), language_(language), scopes_(1), scope_(&scopes_.front()) {
    scope_->is_function = true;
}

Value Interpreter::evaluate(const Expression& expr) {
    const Nested nested(depth_, expr.at, max_evaluation_depth, "expressions and calls together nest");
    Value value = compute(expr);
    algebra_.budget().spend(value.weight() + expr.text.size() / 16, expr.at);
    return value;
}

Value Interpreter::compute(const Expression& expr) {
    switch (expr.kind) {
    case Kind::number: return Value::of({expr.number}, expr.integer);
    case Kind::name: return read_name(expr);
    case Kind::list: return list(expr);
    case Kind::member: return member(expr);
    case Kind::index: {
        const Value whole = evaluate(expr.parts[0]);
        return get_element(whole, evaluate(expr.parts[1]), site(expr.at));
    }
    case Kind::call: return call(expr, expr.parts);
    case Kind::method: return method(expr);
    case Kind::prefix:
        if (expr.text == "!")
            return Value::of({holds(expr.parts[0]) ? 0.0 : 1.0}, true);
        return apply_operator(expr.text, Value::of({}, true), evaluate(expr.parts[0]), site(expr.at));
    case Kind::chain: return chain(expr);
    case Kind::choice: return evaluate(expr.parts[holds(expr.parts[0]) ? 1 : 2]);
    case Kind::assign:
    case Kind::postfix_step: return assign(expr);
    case Kind::comprehension: return comprehension(expr);
    case Kind::function: return {.kind = Value::Kind::function, .overloads = {{expr.function.get(), scope_}}};
    default: refuse(expr.at, fmt::format("the argument '{}' is not understood here", expr.text));
    }
}

Variable* Interpreter::find(const std::string& name) {
    for (Scope* scope = scope_; scope; scope = scope->parent)
        if (const auto found = scope->variables.find(name); found != scope->variables.end())
            return found->second.foreign ? nullptr : &found->second;
    return nullptr;
}

Value Interpreter::read_name(const Expression& name) {
    if (const Variable* variable = find(name.text)) {
        Value value = variable->read();
        point_coordinates_at(value, name.at);
        return value;
    }
    if (std::optional<Value> input = inputs_.find(name.text, site(name.at)))
        return std::move(*input);
    if (std::optional<Value> glued = read_glued(name))
        return std::move(*glued);
    if (is_one_of(name.text, {"sin", "cos"}))
        refuse(name.at, fmt::format("{} needs an argument", name.text));
    if (is_one_of(name.text, {"NaN", "nan", "NAN", "inf", "Infinity", "INFINITY"}))
        refuse(name.at, fmt::format("{} is not a finite number", name.text));
    throw unknown_name(name.text, name.at);
}

/// On a calculator "kx" is k·x once k has a value, and "sinx" is sin(x).
std::optional<Value> Interpreter::read_glued(const Expression& name) {
    const Expression stem{Kind::name, name.at, name.text.substr(0, name.text.size() - 1)};
    const Expression axis{Kind::name, name.at, name.text.substr(stem.text.size())};
    if (language_ != Language::plain || !is_one_of(axis.text, {"x", "y", "z", "t"}))
        return std::nullopt;
    if (is_one_of(stem.text, {"sin", "cos"}))
        return apply_library(stem.text, {read_name(axis)}, site(name.at));
    if (!find(stem.text) && !inputs_.given(stem.text, name.at) && !is_one_of(stem.text, {"pi", "PI", "tau"}))
        return std::nullopt;
    return apply_operator("*", read_name(stem), read_name(axis), site(name.at));
}

/// "np.pi" or "params.speed": dotted names whose first is not a variable.
std::optional<std::string> Interpreter::foreign_path(const Expression& expr, int dots_left) {
    if (expr.kind == Kind::name)
        return find(expr.text) ? std::nullopt : std::optional(expr.text);
    const std::optional<std::string> before =
        expr.kind == Kind::member && dots_left > 0 ? foreign_path(expr.parts[0], dots_left - 1) : std::nullopt;
    return before ? std::optional(*before + "." + expr.text) : std::nullopt;
}

Value Interpreter::member(const Expression& expr) {
    if (const std::optional<std::string> path = foreign_path(expr)) {
        const Expression* root = &expr;
        while (root->kind == Kind::member)
            root = &root->parts[0];
        algebra_.budget().spend(path->size() / 16, expr.at);
        if (std::optional<Value> given = inputs_.given(*path, root->at))
            return std::move(*given);
        // What stands before a known name is a namespace or a struct of inputs: Math.PI, i.uv, uniforms.time.
        const bool is_swizzle = !swizzle_of(expr.text).empty();
        const bool of_object = root->text == "this" || root->text == "self";
        if (of_object && root == &expr.parts[0] && find(expr.text))
            return read_name({Kind::name, expr.at, expr.text});
        if (!is_swizzle || (of_object && root == &expr.parts[0]))
            if (std::optional<Value> input = inputs_.find(expr.text, site(expr.at)))
                return std::move(*input);
        const Expression& owner = expr.parts[0];
        const bool owner_known =
            inputs_.find(owner.text, site(expr.at)) || (&owner != root && !swizzle_of(owner.text).empty());
        if (!is_swizzle || !owner_known)
            throw unknown_name(*path, root->at);
    }
    return get_member(evaluate(expr.parts[0]), expr.text, site(expr.at));
}

Value Interpreter::chain(const Expression& expr) {
    Value value = evaluate(expr.parts[0]);
    for (const Expression& operation : std::span(expr.parts).subspan(1)) {
        const Site here = site(operation.at);
        if (operation.text != "&&" && operation.text != "||") {
            Value right = evaluate(operation.parts[0]);
            value = apply_operator(operation.text, std::move(value), std::move(right), here);
            continue;
        }
        // Python and JavaScript give the operand that decides, and the C family gives 0 or 1.
        if ((to_constant(value, here, "a condition") != 0) == (operation.text == "&&"))
            value = evaluate(operation.parts[0]);
        if (language_ == Language::typed)
            value = Value::of({to_constant(value, here, "a condition") != 0 ? 1.0 : 0.0}, true);
    }
    return value;
}

Value Interpreter::list(const Expression& expr) {
    if (expr.parts.size() > max_list_length)
        refuse(expr.at, fmt::format("a list has {} items at most", max_list_length), Cause::limit);
    std::vector<Value> items;
    items.reserve(expr.parts.size());
    for (const Expression& part : expr.parts)
        items.push_back(evaluate(part));
    return Value::of_items(std::move(items));
}

Value Interpreter::comprehension(const Expression& expr) {
    std::vector<Value> items = to_items(evaluate(expr.parts[2]), site(expr.at));
    const Within within(*this, inner_scope());
    for (Value& item : items) {
        count_step(expr.at);
        bind(expr.parts[1], {std::move(item)}, scope_);
        item = evaluate(expr.parts[0]);
    }
    return Value::of_items(std::move(items));
}

bool Interpreter::holds(const Expression& condition) {
    return to_constant(evaluate(condition), site(condition.at), "a condition") != 0;
}

} // namespace wobbly::formula
