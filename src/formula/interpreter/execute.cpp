#include "formula/interpreter/interpreter.hpp"

namespace wobbly::formula {

const Interpreter::Outcome& Interpreter::run(const Stmt& program) {
    if (execute(program) == Flow::give)
        outcome_.stated = std::move(given_);
    return outcome_;
}

Interpreter::Flow Interpreter::execute(const Stmt& stmt) {
    const Nested nested(depth_, stmt.at, max_evaluation_depth, "expressions and calls together nest");
    algebra_.budget().spend(1, stmt.at);
    switch (stmt.kind) {
    case Stmt::Kind::sequence: return execute_all(stmt.body);
    case Stmt::Kind::block: {
        const Within within(*this, inner_scope());
        return execute_all(stmt.body);
    }
    case Stmt::Kind::expression: expression_statement(stmt); break;
    case Stmt::Kind::declare: declare(stmt); break;
    case Stmt::Kind::define: break;
    case Stmt::Kind::branch: return execute(stmt.body[holds(stmt.exprs[0]) ? 0 : 1]);
    case Stmt::Kind::loop: return loop(stmt);
    case Stmt::Kind::each: return each(stmt);
    case Stmt::Kind::give:
        given_ = stmt.exprs.empty() ? Result{{}, stmt.at} : Result{evaluate(stmt.exprs[0]), stmt.exprs[0].at};
        return Flow::give;
    case Stmt::Kind::stop: return Flow::stop;
    case Stmt::Kind::skip: return Flow::skip;
    }
    return Flow::onward;
}

Interpreter::Flow Interpreter::execute_all(const std::vector<Stmt>& body) {
    define_functions(body);
    for (const Stmt& stmt : body)
        if (const Flow flow = execute(stmt); flow != Flow::onward)
            return flow;
    return Flow::onward;
}

/// A function can be called from above its definition.
void Interpreter::define_functions(const std::vector<Stmt>& body) {
    for (const Stmt& stmt : body) {
        algebra_.budget().spend(1, stmt.at);
        if (stmt.kind != Stmt::Kind::define)
            continue;
        const Function& function = *stmt.exprs[0].function;
        algebra_.budget().spend(function.name.size() / 16, stmt.at);
        Variable& variable = scope_->variables[function.name];
        if (variable.value.kind != Value::Kind::function || language_ != Language::typed)
            variable = {{Value::Kind::function}};
        variable.value.overloads.push_back({&function, scope_});
    }
}

void Interpreter::expression_statement(const Stmt& stmt) {
    const Expression& expr = stmt.exprs[0];
    Value value = evaluate(expr);
    if (expr.kind == Expression::Kind::assign || expr.kind == Expression::Kind::postfix_step ||
        value.kind == Value::Kind::nothing)
        return;
    if (call_depth_ > 0 || loop_depth_ > 0) {
        // v.normalize() changes v in p5, and a line that lost its + is a lost term.
        if (is_pure(expr))
            refuse(stmt.at, "the value of this line is not used; assign it or return it");
    } else if (outcome_.stated) {
        refuse(stmt.at, "this is a second formula; join the two with an operator, or remove one");
    } else {
        outcome_.stated = {std::move(value), stmt.at};
    }
}

Interpreter::Flow Interpreter::loop(const Stmt& stmt) {
    const Nested nested(loop_depth_, stmt.at);
    while (holds(stmt.exprs[0])) {
        count_step(stmt.at);
        const Flow flow = execute(stmt.body[0]);
        if (flow == Flow::stop || flow == Flow::give)
            return flow == Flow::give ? flow : Flow::onward;
        execute(stmt.body[1]);
    }
    return Flow::onward;
}

Interpreter::Flow Interpreter::each(const Stmt& stmt) {
    const Nested nested(loop_depth_, stmt.at);
    std::vector<Value> items = to_items(evaluate(stmt.exprs[1]), site(stmt.exprs[1].at));
    const Within within(*this, language_ == Language::python ? *scope_ : inner_scope());
    for (Value& item : items) {
        count_step(stmt.at);
        bind(stmt.exprs[0], {std::move(item)}, scope_);
        const Flow flow = execute(stmt.body[0]);
        if (flow == Flow::stop || flow == Flow::give)
            return flow == Flow::give ? flow : Flow::onward;
    }
    return Flow::onward;
}

void Interpreter::count_step(std::size_t at) {
    if (++loop_steps_ > max_loop_steps)
        refuse(at, fmt::format("the loops take more than {} steps", max_loop_steps), Cause::limit);
}

} // namespace wobbly::formula
