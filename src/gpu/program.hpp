#pragma once

#include <glad/gl.h>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <memory>
#include <string>
#include <vector>

namespace wobbly {

/// A vertex and a fragment shader, from source that the driver takes as it is. The constructors throw ShaderError.
class Program {
public:
    /// One OpenGL program object.
    class Linked;

    /// A vertex shader for many programs to share. It needs GL_ARB_separate_shader_objects.
    static std::shared_ptr<Linked> link_shared(const std::string& vertex);

    Program(const std::string& vertex, const std::string& fragment);
    Program(std::shared_ptr<Linked> vertex, const std::string& fragment);
    ~Program();
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    /// Of the object that holds the fragment shader.
    GLuint id() const;
    void use() const;

    // These need the program to be in use. A uniform that it does not have is passed over.
    void set(std::string_view name, bool value) { set(name, value ? 1 : 0); }
    void set(std::string_view name, int value);
    void set(std::string_view name, double value);
    void set(std::string_view name, glm::vec2 value);
    void set(std::string_view name, glm::vec3 value);
    void set(std::string_view name, glm::vec4 value);

private:
    template <class Send>
    void for_each_location(std::string_view name, const Send& send);

    std::vector<std::shared_ptr<Linked>> parts_;
    GLuint pipeline_ = 0; ///< if there are two parts
};

/// Covers the viewport, with shaders/screen.vert.
inline void draw_screen() {
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace wobbly
