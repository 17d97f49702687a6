#pragma once

#include "formula/import.hpp"
#include "formula/syntax.hpp"
#include "formula/token_cursor.hpp"

#include <set>

namespace wobbly::formula {

/// One grammar for all the languages. It asks which language it has only where they contradict each other.
class Parser {
public:
    Parser(Tokens tokens, Language language, const NamedValues& values);

    Program program();

    /// All of the tokens, as one expression.
    Expr lone_expression();

private:
    // parse_expression.cpp
    Expr expression();
    Expr choice();
    Expr chain(int level);
    std::optional<std::string> operator_at(int level, const Expr& so_far);
    Expr prefixed();
    Expr power();
    Expr postfixed();
    std::optional<std::string> last_axis();
    Expr primary();
    Expr named();
    Expr application(const Token& function);
    Expr bare_argument(const Token& function);
    Expr summation();
    Expr item();
    std::vector<Expr> items(std::string_view closer);
    Expr expression_or_tuple();
    Expr targets();
    bool continues_line() const;
    bool starts_factor() const;
    bool is_elementary(const Token& token) const;
    bool is_multiplier(const std::string& name) const;

    // parse_statement.cpp
    Stmt statement();
    bool skip_irrelevant();
    Stmt statements_in_braces();
    Stmt controlled(std::size_t indent);
    Stmt suite(std::size_t indent);
    void skip_suite(std::size_t indent);
    Stmt branch();
    Stmt for_loop();
    Stmt give();
    Stmt simple_statement();
    void end_statement();
    void hoist_constants(Stmt& sequence) const;

    // parse_declaration.cpp
    std::optional<Stmt> declaration();
    Storage qualifiers();
    void skip_attributes();
    bool starts_type() const;
    Type type();
    Stmt variables(Type declared, Storage storage);
    std::optional<Expr> function_literal();
    Expr function(const Token& name, Type result);
    Parameter parameter();
    void function_body(Function& function, std::size_t indent);

    TokenCursor in_;
    Language language_;
    const NamedValues& values_;
    std::map<std::string, int> assignments_;  ///< how often each name is assigned to
    std::set<std::string> defined_functions_; ///< as f(x) = ...
    std::size_t statement_indent_ = 0;
    int depth_ = 0;
};

/// Unlike a braced list of parts, this moves them.
template <class... Parts>
Expr make_expr(Expr::Kind kind, std::size_t at, std::string text, Parts... parts) {
    Expr expr{kind, at, std::move(text)};
    (expr.parts.push_back(std::move(parts)), ...);
    return expr;
}

template <class... Exprs>
Stmt make_stmt(Stmt::Kind kind, std::size_t at, Exprs... exprs) {
    Stmt stmt{kind, at};
    (stmt.exprs.push_back(std::move(exprs)), ...);
    return stmt;
}

/// A word of the languages, which is never a factor or a type.
bool is_keyword(const Token& token);

} // namespace wobbly::formula
