#pragma once

#include "formula/values/value.hpp"

namespace wobbly::formula {

struct Call : Site {
    const std::string& name; ///< as written
};

using Cells = std::span<const Sum>;
using Arguments = std::vector<Value>;

/// A function of the languages' libraries. It has one of the three bodies.
struct LibraryFunction {
    std::string_view names; ///< in lower case, between spaces
    std::size_t fewest;     ///< arguments
    std::size_t most;
    double (*fold)(double) = nullptr;                  ///< takes each component, which must be constant
    Sum (*each)(const Call&, Cells) = nullptr;         ///< takes matching components of the arguments
    Value (*whole)(const Call&, Arguments&) = nullptr; ///< takes the arguments as they are
};

std::span<const LibraryFunction> scalar_library();
std::span<const LibraryFunction> vector_library();

/// The value of an argument that must not vary.
double constant_argument(const Call& call, const Sum& argument);

} // namespace wobbly::formula
