#pragma once

#include "formula/interpreter/interpreter.hpp"

namespace wobbly::formula {

/// Where to look for the field in a whole shader.
enum class ShaderPart {
    picture,        ///< the grey that mainImage or main draws
    field_function, ///< a function from a position to a number
};

/// The one number that a program stands for.
struct Entry {
    Sum field;
    std::size_t at = 0;
    std::string function; ///< its name, if it is one
};

/// Whether the program has a mainImage or the like.
bool is_shader(const Program& program);

/// Runs the program, picks its result or its main function, and gives that function position and time.
/// Gives nothing only if a field function is asked for and there is none.
std::optional<Entry> find_entry(const Program& program, Algebra& algebra, Inputs& inputs, ShaderPart part);

} // namespace wobbly::formula
