#pragma once

#include "gpu/gl_object.hpp"
#include "gpu/program.hpp"

#include <span>

namespace wobbly {

/// What the shaders are shaped for. It changes their speed, never the picture.
enum class Tuning { hardware, software };

/// Gets a plan's numbers into `wobbly_numbers[]` in a shader.
///
/// A GPU reads them from a uniform block. llvmpipe fetches every use of a uniform again for every pixel, which makes
/// the dot form four times slower than with literals and as much slower to compile. But it reads flat varyings for
/// nothing. So in software the vertex shader passes on as many as fit, and the rest come once from a texture.
class NumberFeed {
public:
    explicit NumberFeed(Tuning tuning);

    /// GLSL for `count` numbers. The fragment shader's needs a vertex shader that calls wobbly_pass_numbers().
    std::string vertex_declaration(std::size_t count) const;
    std::string fragment_declaration(std::size_t count) const;
    std::string passing_function() const;

    /// Once for each new program, which must be in use.
    void connect(Program& program) const;

    /// A multiple of four.
    void upload(std::span<const double> numbers) const;

private:
    std::string declaration(std::size_t count, std::size_t passed) const;

    Tuning tuning_;
    std::size_t most_passed_ = 0; ///< vectors
    Buffer block_;
    Texture texture_;
};

} // namespace wobbly
