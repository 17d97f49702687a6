#include "formula/interpreter/entry.hpp"

#include "formula/interpreter/entry_parameters.hpp"

#include <algorithm>
#include <set>

namespace wobbly::formula {
namespace {

bool is_shader_main(std::string_view name) {
    return is_one_of(name, {"mainImage", "main", "fragment", "frag", "fs_main"});
}

struct NamedFunction {
    std::string name;
    Closure closure;
};

class EntryFinder {
public:
    EntryFinder(const Program& program, Algebra& algebra, Inputs& inputs)
        : program_(program), algebra_(algebra), inputs_(inputs), interpreter_(algebra, inputs, program.language),
          outcome_(interpreter_.run(program.body)) {}

    std::optional<Entry> run(ShaderPart part) {
        const std::vector<NamedFunction> functions = global_functions();
        if (part == ShaderPart::field_function) {
            const NamedFunction* field = main_function(functions);
            return field && is_field(*field->closure.function) ? std::optional(call(*field)) : std::nullopt;
        }
        if (const std::optional<Result>& stated = outcome_.stated)
            return stated->value.kind == Value::Kind::function ? call({"", stated->value.overloads.back()})
                                                               : entry_of(*stated);
        for (const NamedFunction& function : functions)
            if (is_shader_main(function.name) && program_.language == Language::typed)
                return call(function);
        const NamedFunction* function = main_function(functions);
        if (function && (!outcome_.assigned_varies || function->closure.function->at > outcome_.assigned_at))
            return call(*function);
        if (!functions.empty() && !outcome_.assigned_varies)
            refuse(
                functions.back().closure.function->at,
                "no function here returns a number; paste the expression for the wave, or a function that returns it");
        if (outcome_.assigned.empty())
            refuse(program_.tokens.front().at, "there is no formula here");
        return entry_of({interpreter_.globals().variables.at(outcome_.assigned).read(), outcome_.assigned_at});
    }

private:
    std::span<const Token> body_of(const Function& function) {
        algebra_.budget().spend((function.end_token - function.first_token) / 16, function.at);
        return std::span(program_.tokens).subspan(function.first_token, function.end_token - function.first_token);
    }

    /// In the order of the text.
    std::vector<NamedFunction> global_functions() {
        std::vector<NamedFunction> functions;
        for (const auto& [name, variable] : interpreter_.globals().variables)
            for (const Closure& closure : variable.value.overloads)
                functions.push_back({name, closure});
        std::ranges::stable_sort(functions, {}, [](const NamedFunction& each) { return each.closure.function->at; });
        return functions;
    }

    bool gives_value(const NamedFunction& named) {
        const Function& function = *named.closure.function;
        return !is_shader_main(named.name) &&
               (function.body.kind == Stmt::Kind::give || function.fault || function.result.size > 0 ||
                std::ranges::any_of(function.parameters, std::not_fn(&Parameter::reads)) ||
                std::ranges::any_of(body_of(function), [](const Token& token) { return token.is("return"); }));
    }

    /// A number from a vector, or from x and more. A helper such as wave(float) is not the field.
    static bool is_field(const Function& function) {
        const std::vector<Parameter>& taken = function.parameters;
        return function.result.size == 1 && !taken.empty() &&
               (taken[0].type.size > 1 || (taken.size() > 1 && axis_named(taken[0].name) == x_axis));
    }

    /// The last function that gives a number and that no other such function uses.
    const NamedFunction* main_function(const std::vector<NamedFunction>& functions) {
        std::vector<const NamedFunction*> candidates;
        for (const NamedFunction& function : functions)
            if (gives_value(function))
                candidates.push_back(&function);
        const auto keep_if_any = [&](const auto& wanted) {
            if (std::ranges::any_of(candidates, wanted))
                std::erase_if(candidates, std::not_fn(wanted));
        };
        keep_if_any([](const NamedFunction* each) { return each->closure.function->result.size <= 1; });
        keep_if_any([](const NamedFunction* each) { return !is_one_of(each->name, {"setup", "draw"}); });
        std::set<std::string_view> used;
        for (const NamedFunction* candidate : candidates)
            for (const Token& token : body_of(*candidate->closure.function))
                if (token.is_name() && token.text != candidate->name)
                    used.insert(token.text);
        keep_if_any([&](const NamedFunction* each) { return !used.contains(each->name); });
        return candidates.empty() ? nullptr : candidates.back();
    }

    Entry call(const NamedFunction& named) {
        const Function& function = *named.closure.function;
        Scope& frame = interpreter_.frame_for(named.closure);
        bind_entry_parameters(function, body_of(function), frame, inputs_, interpreter_.site(function.at));
        Result result = interpreter_.enter(function, frame, function.at);
        if (result.value.kind == Value::Kind::nothing)
            result.value = written_output(function, frame);
        Entry entry = entry_of(result);
        entry.function = is_shader_main(named.name) ? "" : named.name;
        return entry;
    }

    /// What a function that returns nothing leaves in an `out` parameter or in the shader's colour.
    Value written_output(const Function& function, const Scope& frame) {
        for (const Parameter& parameter : function.parameters)
            if (!parameter.reads)
                return frame.variables.at(parameter.name).read();
        const auto& globals = interpreter_.globals().variables;
        for (const std::string& name : {outcome_.output, std::string("gl_FragColor"), std::string("COLOR")})
            if (globals.contains(name))
                return globals.at(name).read();
        refuse(function.at, "this function returns nothing");
    }

    /// A colour counts as a number if it is grey.
    Entry entry_of(const Result& result) {
        const Value value = to_numbers(result.value, interpreter_.site(result.at));
        const auto equals_first = [&](const Sum& cell) {
            const Sum difference = algebra_.add(cell, value.cells[0], result.at, -1);
            return difference.is_constant() && difference.constant == 0;
        };
        const std::size_t size = value.cells.size();
        const bool is_grey = value.is_vector() && (size == 3 || size == 4) && equals_first(value.cells[1]) &&
                             equals_first(value.cells[2]) &&
                             (size == 3 || value.cells[3].is_constant() || equals_first(value.cells[3]));
        if (!value.is_scalar() && !is_grey)
            refuse(result.at,
                   fmt::format("the result is {}, and a field is one number; pick a component, such as .x",
                               value.describe()),
                   Cause::size);
        return {value.cells[0], result.at};
    }

    const Program& program_;
    Algebra& algebra_;
    Inputs& inputs_;
    Interpreter interpreter_;
    const Interpreter::Outcome outcome_;
};

} // namespace

bool is_shader(const Program& program) {
    return std::ranges::any_of(program.body.body, [](const Stmt& stmt) {
        return stmt.kind == Stmt::Kind::define && is_shader_main(stmt.exprs[0].function->name);
    });
}

std::optional<Entry> find_entry(const Program& program, Algebra& algebra, Inputs& inputs, ShaderPart part) {
    return EntryFinder(program, algebra, inputs).run(part);
}

} // namespace wobbly::formula
