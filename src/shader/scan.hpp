#pragma once

#include "shader/role.hpp"

#include <memory>
#include <vector>

namespace wobbly {

namespace glsl {
struct Program;
}

/// A number of a shader: a float literal, an integer that stands for a float, as in `vec3(3, 4, 5)`, or one component
/// of a float or vector uniform that the shader declares.
struct Literal {
    std::size_t offset = 0; ///< in bytes of the text. It includes a unary minus. For a uniform it is the name.
    std::size_t size = 0;
    int line = 1;
    int column = 1;   ///< in characters
    double value = 0; ///< as written; for a uniform, its initialiser or 0
    Role role = Role::other;
    std::string id;            ///< "n1", "n2"... in the text's order, or "u_gain", "u_tint_x"
    std::string function;      ///< or the macro that it stands in; empty outside both
    std::string fixed_because; ///< why it cannot be a slider, such as "a loop's bound"
    bool starts_locked = false;
    bool starts_color = false; ///< It and the next two are red, green and blue.
    bool is_uniform = false;

    bool is_live() const { return fixed_because.empty(); }
};

enum class EntryKind { main_image, main, bare_function };

/// What was found in a shader's text. It is cheap to keep, and all else in this library starts from it.
struct ShaderScan {
    EntryKind entry_kind = EntryKind::main_image;
    std::string entry;             ///< the function that is drawn
    std::string clock;             ///< the name by which the text reads the time; empty if it does not
    bool calls_wobbly = false;     ///< wobbly(), wobbly_color() or wobbly_gradient(), without defining it
    std::vector<Literal> literals; ///< in the text's order
    std::shared_ptr<const glsl::Program> program;

    const std::string& text() const;
    std::size_t live_count() const;
};

/// Whether a text defines a function as GLSL does, and so might be opened as a shader.
bool looks_like_glsl(std::string_view text);

/// Throws Error, as "name:line:column: ...", if there is nothing to draw, if a texture is read, or if a directive is
/// broken. Other mistakes are left for the compiler to report.
ShaderScan scan_shader(std::string_view text, std::string_view source_name, std::size_t most_live = 4000);

} // namespace wobbly
