#pragma once

#include "gpu/gl_object.hpp"

#include <glm/vec2.hpp>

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

/// Binds a texture and makes it smooth, clamped and without mipmaps.
void prepare_texture(const Texture& texture);

} // namespace wobbly
