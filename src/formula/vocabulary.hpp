#pragma once

#include <initializer_list>
#include <optional>
#include <string_view>

namespace wobbly::formula {

/// The families of languages, as far as they give one text different meanings.
enum class Language {
    plain,  ///< calculators, LaTeX, and any expression that gives no hint
    python, ///< `//` divides and `%` floors
    script, ///< JavaScript
    typed,  ///< GLSL, HLSL, WGSL, C and their kin, where integers divide as integers
};

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

/// What a declaration or a constructor asks for.
struct Type {
    std::size_t size = 0; ///< components; 0 takes anything
    std::size_t rows = 0; ///< of a matrix
    bool integer = false;
    bool by_columns = false; ///< a GLSL matrix, as against one of HLSL or NumPy
    bool array = false;      ///< The rest describes its elements.
    bool is_strict = false;  ///< GLSL's and WGSL's vectors, to which a lone number cannot be assigned

    bool is_vector() const { return size > 1 && rows == 0 && !array; }
};

/// float, vec3, half2, mat2x3, vec4f, Vector2, ...
std::optional<Type> type_named(std::string_view name);

/// PI, TAU, M_PI, ...
std::optional<double> constant_named(std::string_view name);

enum Axis : int { x_axis, y_axis, z_axis, t_axis, axis_count };

/// x, y, z, their capitals, and the names of time.
std::optional<Axis> axis_named(std::string_view name);

bool is_time_name(std::string_view name);

/// How many components a usual name for the position has. It is 0 for names such as `p`, which may have 2 or 3.
std::optional<std::size_t> position_named(std::string_view name);

/// sin, cos, fract and their other spellings: text that has none of them makes no wave.
bool is_wave_name(std::string_view name);

/// texture, tex2D, texelFetch, Sample, ...
bool is_texture_read(std::string_view name);

/// The built-in variables that a shader leaves its result in, the vertex's before the pixel's.
inline constexpr std::string_view shader_outputs[] = {"gl_Position", "VERTEX", "gl_FragColor", "COLOR", "ALBEDO"};

/// "omega", as LaTeX spells it.
bool is_greek_name(std::string_view name);

} // namespace wobbly::formula
