#pragma once

#include <glad/gl.h>

#include <utility>

namespace wobbly {

/// Owns one OpenGL name. glad's functions are pointers that are set at run time, hence the references.
template <auto& generate, auto& destroy>
class GlObject {
public:
    GlObject() { generate(1, &id_); }
    ~GlObject() { destroy(1, &id_); }
    GlObject(GlObject&& other) noexcept : id_(std::exchange(other.id_, 0)) {}
    GlObject& operator=(GlObject&& other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }

    GLuint id() const { return id_; }

private:
    GLuint id_ = 0;
};

using Buffer = GlObject<glad_glGenBuffers, glad_glDeleteBuffers>;
using Framebuffer = GlObject<glad_glGenFramebuffers, glad_glDeleteFramebuffers>;
using Texture = GlObject<glad_glGenTextures, glad_glDeleteTextures>;
using VertexArray = GlObject<glad_glGenVertexArrays, glad_glDeleteVertexArrays>;

} // namespace wobbly
