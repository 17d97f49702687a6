#pragma once

#include "formula/value.hpp"

namespace wobbly::formula {

struct Call : Site {
    const std::string& name; ///< as written
};

using Cells = std::span<const Sum>;
using Arguments = std::vector<Value>;

/// A function of the languages' libraries. It has one of the three bodies.
struct Builtin {
    std::string_view names; ///< in lower case, between spaces
    std::size_t fewest;     ///< arguments
    std::size_t most;
    double (*fold)(double) = nullptr;          ///< of constants only, for each component
    Sum (*each)(const Call&, Cells) = nullptr; ///< for each component
    Value (*whole)(const Call&, Arguments&) = nullptr;
};

std::span<const Builtin> scalar_builtins();
std::span<const Builtin> vector_builtins();

/// The value of an argument that must not vary.
double constant_argument(const Call& call, const Sum& argument);

} // namespace wobbly::formula
