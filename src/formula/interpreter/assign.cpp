#include "formula/interpreter/interpreter.hpp"
#include "formula/text/characters.hpp"
#include "formula/values/operators.hpp"

#include <algorithm>

namespace wobbly::formula {
namespace {

using Kind = Expression::Kind;

/// About what throwing and catching a refusal costs, in units of the budget.
constexpr std::size_t refusal_work = 200;

/// x, X, xx, xs and x_grid are all the x axis.
std::optional<Axis> grid_axis(const Expression& target) {
    const std::string name = to_lower(target.text);
    if (target.kind != Kind::name)
        return std::nullopt;
    const std::string_view rest = std::string_view(name).substr(1);
    const bool is_decorated = is_one_of(rest, {"", "s", "v", "_grid", "_vals", "_values"}) || rest == name.substr(0, 1);
    return axis_named(is_decorated ? name.substr(0, 1) : target.text);
}

} // namespace

Value Interpreter::assign(const Expression& expr) {
    const Expression& target = expr.parts[0];
    if (expr.text.empty() && bind_grid(target, expr.parts[1]))
        return {};
    if (expr.text.empty() && target.kind == Kind::name) {
        const Variable* before = find(target.text);
        bind(target, work_out(expr.parts[1], before ? before->type : Type{}), nullptr);
        // A fault waits in the variable for a reader; only the statement's own value is empty.
        return find(target.text)->value;
    }
    if (!is_pure(target))
        refuse(target.at, "the left side of an assignment cannot call a function or change a variable");
    if (expr.text.empty()) {
        Value value = evaluate(expr.parts[1]);
        store(target, value);
        return value;
    }
    Value before = evaluate(target);
    if (target.kind == Kind::name && language_ == Language::python)
        refuse_if_aliased(target);
    Value right = evaluate(expr.parts[1]);
    store(target, apply_operator(expr.text, before, std::move(right), site(expr.at)));
    return expr.kind == Kind::postfix_step ? before : evaluate(target);
}

void Interpreter::declare(const Stmt& stmt) {
    Scope& scope = stmt.storage == Storage::function ? function_scope() : *scope_;
    const Expression& target = stmt.exprs[0];
    if (stmt.storage == Storage::output)
        outcome_.output = target.text;
    // The value of a uniform in the text is only its default.
    if (stmt.exprs.size() == 1 || (stmt.storage == Storage::uniform && inputs_.given(target.text, target.at)))
        declare_without_value(stmt, scope);
    else
        bind(target, work_out(stmt.exprs[1], stmt.type), &scope);
}

void Interpreter::declare_without_value(const Stmt& stmt, Scope& scope) {
    const Expression& name = stmt.exprs[0];
    if (name.kind != Kind::name)
        refuse(name.at, "these names are given no values");
    const Type& type = stmt.type;
    const bool is_global = &scope == &globals();
    const bool is_vector = type.size > 1 && type.rows == 0 && !type.array;
    const bool is_input = stmt.storage == Storage::uniform || stmt.storage == Storage::varying;
    algebra_.budget().spend(type.size + name.text.size() / 16, name.at);
    Variable variable{.type = type};
    if (is_vector && is_global && (position_named(name.text) || stmt.storage == Storage::varying)) {
        variable.value = inputs_.position(std::min<std::size_t>(type.size, 3), name.at);
    } else if (is_input && type.size != 1) {
        return; // It is looked up when it is read, a component at a time.
    } else if (type.array) {
        variable.fault = Refusal(name.at, "an array needs its values where it is declared");
    } else if (is_global && type.size <= 1 && stmt.storage != Storage::output) {
        if (std::optional<Value> input = inputs_.find(name.text, site(name.at)))
            variable.value = convert(type, std::move(*input), site(name.at));
        else
            variable.fault = unknown_name(name.text, name.at);
    } else if (type.size > 0) {
        variable.value = construct(type, {Value::of({})}, site(name.at));
    } else {
        variable.fault = Refusal(name.at, fmt::format("'{}' is read before it has a value", name.text));
    }
    scope.variables[name.text] = std::move(variable);
}

/// A shader is full of values that the result never reads, so a refusal waits in the variable if it safely can.
Variable Interpreter::work_out(const Expression& expr, const Type& type) {
    try {
        Variable variable{convert(type, evaluate(expr), site(expr.at)), type};
        variable.aliased = shares_array(expr, variable.value);
        if (Variable* source = variable.aliased && expr.kind == Kind::name ? find(expr.text) : nullptr)
            source->aliased = true;
        return variable;
    } catch (const Refusal& refusal) {
        if (refusal.cause == Cause::limit || !is_pure(expr))
            throw;
        algebra_.budget().spend(refusal_work + refusal.name.size() / 16, expr.at);
        return {.type = type, .fault = refusal};
    }
}

/// NumPy's sample points stand for the coordinates: x = np.linspace(...), X, Y = np.meshgrid(...).
bool Interpreter::bind_grid(const Expression& target, const Expression& source) {
    const bool is_call = source.kind == Kind::call || source.kind == Kind::method;
    const bool is_mesh = is_call && source.text == "meshgrid" && target.kind == Kind::list && target.parts.size() <= 3;
    const bool is_line = is_call && is_one_of(source.text, {"linspace", "arange"}) && grid_axis(target);
    if (!is_mesh && !is_line)
        return false;
    const std::span<const Expression> names = is_mesh ? std::span(target.parts) : std::span(&target, 1);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Axis axis = grid_axis(names[i]).value_or(static_cast<Axis>(i));
        function_scope().variables[names[i].text] = {Value::of(Algebra::coordinate(axis, names[i].at))};
    }
    return true;
}

/// Gives a name, or each of a list of names, its value: in `declared_in`, or else where the language looks for it.
void Interpreter::bind(const Expression& target, Variable variable, Scope* declared_in) {
    algebra_.budget().spend(1 + target.text.size() / 16, target.at);
    if (target.kind == Kind::list) {
        std::vector<Value> items = to_items(variable.read(), site(target.at));
        if (items.size() != target.parts.size())
            refuse(target.at, fmt::format("{} names are given {} values", target.parts.size(), items.size()),
                   Cause::size);
        for (std::size_t i = 0; i < items.size(); ++i)
            bind(target.parts[i], {std::move(items[i])}, declared_in);
    } else if (target.kind != Kind::name) {
        store(target, variable.read());
    } else {
        const bool assigns_locally = language_ == Language::python || language_ == Language::plain;
        Variable* slot = declared_in || assigns_locally ? nullptr : find(target.text);
        if (!slot)
            slot = &(declared_in       ? *declared_in
                     : assigns_locally ? function_scope()
                                       : globals())
                        .variables[target.text];
        *slot = std::move(variable);
        note_assignment(target, *slot);
    }
}

void Interpreter::store(const Expression& target, Value value) {
    if (target.kind == Kind::name || target.kind == Kind::list) {
        const Variable* before = find(target.text);
        const Type type = before ? before->type : Type{};
        return bind(target, {convert(type, std::move(value), site(target.at)), type}, nullptr);
    }
    if (target.kind != Kind::member && target.kind != Kind::index)
        refuse(target.at, "the left side of an assignment has to be a variable");
    const Expression& owner = target.parts[0];
    refuse_if_aliased(owner);
    Value whole = evaluate(owner);
    if (target.kind == Kind::member)
        set_member(whole, target.text, std::move(value), site(target.at));
    else
        set_element(whole, evaluate(target.parts[1]), std::move(value), site(target.at));
    // Changing part of an outer array does not make it local, even in Python.
    if (Variable* variable = owner.kind == Kind::name ? find(owner.text) : nullptr) {
        variable->value = std::move(whole);
        note_assignment(owner, *variable);
    } else {
        store(owner, std::move(whole));
    }
}

/// Values here are copies, so a change that Python or JavaScript would show under two names cannot be followed.
void Interpreter::refuse_if_aliased(const Expression& target) {
    const Variable* variable = target.kind == Kind::name ? find(target.text) : nullptr;
    if (variable && variable->aliased)
        refuse(target.at, fmt::format("this changes the array '{}' in place, and another name shares it; "
                                      "assign a new array",
                                      target.text));
}

bool Interpreter::shares_array(const Expression& source, const Value& value) const {
    return (language_ == Language::python || language_ == Language::script) && !value.is_scalar() &&
           (source.kind == Kind::name || source.kind == Kind::index);
}

/// The result of a text with no return is the last variable assigned, passing over constants, and over the
/// coordinates that a loop prepares for its next turn.
void Interpreter::note_assignment(const Expression& name, const Variable& variable) {
    const auto global = globals().variables.find(name.text);
    if (call_depth_ > 0 || global == globals().variables.end() || &global->second != &variable ||
        variable.value.kind == Value::Kind::function)
        return;
    const bool varies = variable.fault || std::ranges::any_of(variable.value.cells, [&](const Sum& cell) {
                            return std::ranges::any_of(cell.terms, [&](const Monomial& term) {
                                return loop_depth_ == 0 || !term.factors[0].is_coordinate();
                            });
                        });
    if (varies || !outcome_.assigned_varies) {
        outcome_.assigned = name.text;
        outcome_.assigned_at = name.at;
        outcome_.assigned_varies = varies;
    }
}

Scope& Interpreter::function_scope() {
    Scope* scope = scope_;
    while (!scope->is_function)
        scope = scope->parent;
    return *scope;
}

} // namespace wobbly::formula
