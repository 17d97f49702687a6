#pragma once

#include "codegen/expr.hpp"

namespace wobbly {

/// target = value
struct Statement {
    std::string target;
    Expr value;
};

/// Drops the assignments that nothing reads and those that only hand a value on. The last statement is the return.
void prune(std::vector<Statement>& statements);

/// Indented, with its semicolon, and broken between its outermost parts where it is too long for a line.
std::string statement_lines(const std::string& statement);

} // namespace wobbly
