#include "codegen/statements.hpp"

#include <algorithm>
#include <limits>
#include <string_view>

namespace wobbly {
namespace {

using Op = Expr::Op;

/// An element such as n[2] counts as its array.
bool reads(const Expr& expr, const std::string& local) {
    if (expr->op == Op::variable)
        return std::string_view(expr->name).substr(0, expr->name.find('[')) == local;
    return std::ranges::any_of(expr->args, [&](const Expr& arg) { return reads(arg, local); });
}

Expr substitute(const Expr& expr, const Statement& definition) {
    if (expr->op == Op::variable && expr->name == definition.target)
        return definition.value;
    Expr::Node node = *expr;
    for (Expr& arg : node.args)
        arg = substitute(arg, definition);
    return Expr(std::move(node));
}

/// The statements that read what the one at `index` assigns.
std::vector<std::size_t> readers_of(const std::vector<Statement>& statements, std::size_t index) {
    const std::string& local = statements[index].target;
    std::vector<std::size_t> readers;
    for (std::size_t i = index + 1; i < statements.size(); ++i) {
        if (reads(statements[i].value, local))
            readers.push_back(i);
        if (statements[i].target == local)
            break;
    }
    return readers;
}

/// Whether the readers can take the value itself, without repeating work or growing longer.
bool only_hands_on(const std::vector<Statement>& statements, std::size_t index,
                   const std::vector<std::size_t>& readers) {
    const auto& [target, value] = statements[index];
    const Expr& first_use = statements[readers[0]].value;
    const bool is_copied_once = readers.size() == 1 && first_use->op == Op::variable && first_use->name == target;
    if (value->op != Op::variable && !is_copied_once)
        return false;
    for (std::size_t i = index + 1; i < readers.back(); ++i)
        if (reads(value, statements[i].target))
            return false;
    return true;
}

/// The last of the loosest joints in the first `room` characters: in the fewest brackets, and a comma before a sum.
std::size_t break_point(std::string_view text, std::size_t room) {
    constexpr std::size_t earliest = 20;
    std::size_t best = std::string_view::npos;
    int loosest = std::numeric_limits<int>::max();
    int depth = 0;
    for (std::size_t i = 1; i <= room; ++i) {
        depth += std::string_view("([{").find(text[i]) != std::string_view::npos ? 1 : 0;
        depth -= std::string_view(")]}").find(text[i]) != std::string_view::npos ? 1 : 0;
        const bool is_sum = text.substr(i, 3) == " + " || text.substr(i, 3) == " - ";
        const int tightness = 2 * depth + (is_sum ? 1 : 0);
        if (i > earliest && (is_sum || text[i - 1] == ',') && tightness <= loosest) {
            best = i;
            loosest = tightness;
        }
    }
    return best;
}

} // namespace

void prune(std::vector<Statement>& statements) {
    for (std::size_t i = statements.size() - 1; i-- > 0;) {
        const std::vector<std::size_t> readers = readers_of(statements, i);
        if (!readers.empty() && !only_hands_on(statements, i, readers))
            continue;
        for (const std::size_t reader : readers)
            statements[reader].value = substitute(statements[reader].value, statements[i]);
        statements.erase(statements.begin() + static_cast<std::ptrdiff_t>(i));
    }
}

std::string statement_lines(const std::string& statement) {
    constexpr std::size_t line_width = 124;
    std::string lines;
    std::string rest = "    " + statement + ";";
    while (rest.size() > line_width) {
        const std::size_t at = break_point(rest, line_width);
        if (at == std::string::npos)
            break;
        lines += rest.substr(0, at) + "\n";
        rest = "       " + rest.substr(at);
    }
    return lines + rest + "\n";
}

} // namespace wobbly
