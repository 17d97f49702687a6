#include "shader/glsl/spots.hpp"

#include "shader/glsl/inputs.hpp"

#include <algorithm>

namespace wobbly::glsl {
namespace {

using Kind = Node::Kind;

/// Whether the minus that touches a numeral in the text is its sign at this use, and no subtraction.
bool is_negated(const Program& program, Index use) {
    const Token& numeral = program.token_of(use);
    const Index parent = program.nodes[use].parent;
    return parent != none && program.nodes[parent].kind == Kind::prefix && program.token_of(parent).is("-") &&
           program.token_of(parent).origin + 1 == numeral.origin && !numeral.spaced;
}

/// The numerals of `1.`, `vec2(1., -2.)` or `vec3(1.)`. Nothing for any other initialiser.
std::vector<Spot> plain_initialiser(const Program& program, const Variable& variable) {
    const Node& root = program.nodes[variable.initialiser];
    const bool is_constructor = root.kind == Kind::call && program.tokens[root.token].is(variable.type);
    std::vector<Spot> spots;
    for (const Index part : is_constructor ? root.children : std::vector{variable.initialiser}) {
        const bool has_minus = program.nodes[part].kind == Kind::prefix;
        const Index numeral = has_minus ? program.nodes[part].children[0] : part;
        const Token& token = program.token_of(numeral);
        if (program.nodes[numeral].kind != Kind::number || !read_numeral(token) || !token.is_outside_macros() ||
            has_minus != is_negated(program, numeral))
            return {};
        spots.push_back({.written = token.origin, .has_minus = has_minus});
    }
    const auto count = static_cast<std::size_t>(float_count(variable.type));
    if (spots.size() == 1)
        spots.resize(count, Spot(spots[0]));
    return spots.size() == count ? spots : std::vector<Spot>();
}

/// One whose initialiser is a calculation is left out: the numbers of that calculation are tuned instead.
std::vector<Spot> uniform_spots(const Program& program, Index index) {
    const Variable& variable = program.variables[index];
    if (variable.storage != Variable::Storage::uniform || variable.is_array || find_input(variable) ||
        float_count(variable.type) == 0 || !program.tokens[variable.token].is_outside_macros())
        return {};
    std::vector<Spot> spots = variable.initialiser == none ? std::vector<Spot>(float_count(variable.type))
                                                           : plain_initialiser(program, variable);
    for (int component = 0; Spot & spot : spots) {
        spot.uniform = index;
        spot.component = component++;
    }
    return spots;
}

} // namespace

bool stands_for_float(const Program& program, Index node) {
    Index parent = program.nodes[node].parent;
    for (; parent != none && program.nodes[parent].kind == Kind::prefix && program.token_of(parent).is_any("+ -");
         parent = program.nodes[parent].parent)
        node = parent;
    if (parent == none)
        return false;
    const Node& user = program.nodes[parent];
    if (user.kind == Kind::call)
        return is_float_type(program.token_of(parent).text);
    return user.variable != none && program.variables[user.variable].initialiser == node &&
           program.variables[user.variable].type == "float";
}

std::vector<Spot> find_spots(const Program& program) {
    // Gather the uses of each written numeral, and of each variable.
    std::vector<std::vector<Index>> numeral_uses(program.written.size());
    std::vector<std::vector<Index>> variable_uses(program.variables.size());
    for (Index i = 0; i < program.nodes.size(); ++i) {
        const Node& node = program.nodes[i];
        if (node.kind == Kind::number && program.token_of(i).origin != none)
            numeral_uses[program.token_of(i).origin].push_back(i);
        else if (node.kind == Kind::name && node.variable != none)
            variable_uses[node.variable].push_back(i);
    }

    // A uniform stands at its name, and takes the numerals of its initialiser.
    std::multimap<Index, Spot> in_order;
    std::set<Index> taken;
    for (Index i = 0; i < program.variables.size(); ++i) {
        for (Spot& spot : uniform_spots(program, i)) {
            spot.uses = variable_uses[i];
            taken.insert(spot.written);
            in_order.emplace(program.tokens[program.variables[i].token].origin, std::move(spot));
        }
    }

    for (Index i = 0; i < program.written.size(); ++i) {
        const std::optional<Numeral> numeral = read_numeral(program.written[i]);
        const std::vector<Index>& uses = numeral_uses[i];
        if (!numeral || taken.contains(i) || (numeral->is_integer && std::ranges::none_of(uses, [&](Index use) {
                                                  return stands_for_float(program, use);
                                              })))
            continue;
        const bool has_minus =
            !uses.empty() && std::ranges::all_of(uses, [&](Index use) { return is_negated(program, use); });
        in_order.emplace(i, Spot{i, uses, has_minus});
    }

    std::vector<Spot> spots;
    for (auto& [token, spot] : in_order)
        spots.push_back(std::move(spot));
    return spots;
}

} // namespace wobbly::glsl
