#pragma once

#include "formula/interpreter/inputs.hpp"
#include "formula/syntax/tree.hpp"

#include <utility>

namespace wobbly::formula {

struct Variable {
    Value value;
    Type type;
    std::optional<Refusal> fault; ///< What could not be worked out matters only if it is read.
    bool aliased = false;         ///< In Python and JavaScript another name has the same array.
    bool foreign = false;         ///< A struct of inputs, such as a shader's `i` in i.uv. It has no value of its own.

    const Value& read() const;
};

struct Scope {
    Scope* parent = nullptr;
    bool is_function = false;
    std::map<std::string, Variable> variables;
};

/// A value and where the text gives it.
struct Result {
    Value value;
    std::size_t at = 0;
};

/// Runs a program on symbols in place of numbers. Loops and branches are followed, so their conditions are constants.
class Interpreter {
public:
    /// What the top level of a program leaves behind.
    struct Outcome {
        std::optional<Result> stated; ///< by a return, or by an expression on its own
        std::string assigned;         ///< the variable that most looks like the result
        std::size_t assigned_at = 0;
        bool assigned_varies = false;
        std::string output; ///< a shader's `out` variable
    };

    Interpreter(Algebra& algebra, Inputs& inputs, Language language);

    const Outcome& run(const Stmt& program);
    Value evaluate(const Expression& expr);

    Scope& globals() { return scopes_.front(); }
    Site site(std::size_t at) { return {algebra_, language_, at}; }

    /// A scope for the parameters of one call.
    Scope& frame_for(const Closure& closure) { return scopes_.emplace_back(Scope{closure.scope, true}); }

    /// Runs a function in a frame that has its parameters, but for those that fall back on their defaults.
    Result enter(const Function& function, Scope& frame, std::size_t at);

private:
    enum class Flow { onward, stop, skip, give };

    /// Makes a scope the current one for as long as it lives.
    class Within {
    public:
        Within(Interpreter& interpreter, Scope& scope)
            : current_(interpreter.scope_), before_(std::exchange(current_, &scope)) {}
        ~Within() { current_ = before_; }
        Within(const Within&) = delete;
        Within& operator=(const Within&) = delete;

    private:
        Scope*& current_;
        Scope* before_;
    };

    // evaluate.cpp
    Value compute(const Expression& expr);
    Variable* find(const std::string& name);
    Value read_name(const Expression& name);
    std::optional<Value> read_glued(const Expression& name);
    Value member(const Expression& expr);
    std::optional<std::string> foreign_path(const Expression& expr, int dots_left = 6);
    Value chain(const Expression& expr);
    Value list(const Expression& expr);
    Value comprehension(const Expression& expr);
    bool holds(const Expression& condition);

    // call.cpp
    Value call(const Expression& expr, std::span<const Expression> arguments);
    Value method(const Expression& expr);
    Value call_library(const Expression& expr, std::span<const Expression> arguments);
    Value call_function(const Expression& expr, const std::vector<Closure>& overloads,
                        std::span<const Expression> arguments);
    bool is_pure(const Expression& expr);

    // assign.cpp
    Value assign(const Expression& expr);
    void declare(const Stmt& stmt);
    void declare_without_value(const Stmt& stmt, Scope& scope);
    Variable work_out(const Expression& expr, const Type& type);
    bool bind_grid(const Expression& target, const Expression& source);
    void bind(const Expression& target, Variable variable, Scope* declared_in);
    void store(const Expression& target, Value value);
    void refuse_if_aliased(const Expression& target);
    bool shares_array(const Expression& source, const Value& value) const;
    void note_assignment(const Expression& name, const Variable& variable);
    Scope& function_scope();

    // execute.cpp
    Flow execute(const Stmt& stmt);
    Flow execute_all(const std::vector<Stmt>& body);
    void define_functions(const std::vector<Stmt>& body);
    void expression_statement(const Stmt& stmt);
    Flow loop(const Stmt& stmt);
    Flow each(const Stmt& stmt);
    void count_step(std::size_t at);
    Scope& inner_scope() { return scopes_.emplace_back(Scope{scope_}); }

    Algebra& algebra_;
    Inputs& inputs_;
    Language language_;
    std::deque<Scope> scopes_; ///< All are kept, since a closure may outlive its block.
    Scope* scope_;
    Result given_; ///< by the last return
    Outcome outcome_;
    int depth_ = 0;
    int call_depth_ = 0;
    int loop_depth_ = 0;
    int loop_steps_ = 0;
};

/// The depth of the interpreter's own recursion, through expressions, statements and calls together.
inline constexpr int max_evaluation_depth = 4 * max_nesting;

} // namespace wobbly::formula
