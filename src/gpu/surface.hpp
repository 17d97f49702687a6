#pragma once

#include "gpu/gl_object.hpp"
#include "gpu/program.hpp"

#include <glm/vec2.hpp>

#include <array>
#include <optional>
#include <vector>

namespace wobbly {

/// An RGBA texture to draw into. Row 0 is at the bottom.
class Surface {
public:
    enum class Format { bytes, floats };

    /// Throws Error if the driver refuses.
    Surface(glm::ivec2 size, Format format);

    glm::ivec2 size() const { return size_; }
    GLuint texture() const { return texture_.id(); }
    GLuint framebuffer() const { return framebuffer_.id(); }

    /// Makes it the target of drawing, all of it.
    void bind() const;

    /// RGBA of the bottom left `part`.
    void read(glm::ivec2 part, std::vector<float>& pixels) const;

private:
    glm::ivec2 size_;
    Texture texture_;
    Framebuffer framebuffer_;
};

/// Red, green and blue floats to add into, each a texture of its own. Shaders write them as `out float sums[3]` and
/// read them through shaders/sums.glsl.
class Sums {
public:
    explicit Sums(glm::ivec2 size);

    /// Makes the first `channels` the target of drawing. It leaves the viewport alone.
    void bind(int channels) const;

    /// For the program in use.
    void bind_for_reading(Program& program) const;

private:
    std::array<Texture, 3> textures_;
    Framebuffer framebuffer_;
};

/// A surface to draw a picture on, and sums beside it for the views that add things up first.
class Canvas {
public:
    Canvas(glm::ivec2 size, Surface::Format format) : surface_(size, format) {}

    glm::ivec2 size() const { return surface_.size(); }
    const Surface& surface() const { return surface_; }

    /// Made on first use.
    const Sums& sums() { return sums_ ? *sums_ : sums_.emplace(size()); }

private:
    Surface surface_;
    std::optional<Sums> sums_;
};

/// Binds a texture and makes it smooth, clamped and without mipmaps.
void prepare_texture(const Texture& texture);

} // namespace wobbly
