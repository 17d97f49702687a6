#pragma once

#include <glad/gl.h>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <map>
#include <string>

namespace wobbly {

/// A linked vertex and fragment shader.
class Program {
public:
    /// From source that the driver takes as it is. Throws ShaderError.
    Program(const std::string& vertex, const std::string& fragment);
    ~Program();
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    GLuint id() const { return id_; }
    void use() const { glUseProgram(id_); }

    // These need the program to be in use. A uniform that it does not have is passed over.
    void set(std::string_view name, bool value) { glUniform1i(location(name), value ? 1 : 0); }
    void set(std::string_view name, int value) { glUniform1i(location(name), value); }
    void set(std::string_view name, double value) { glUniform1f(location(name), static_cast<float>(value)); }
    void set(std::string_view name, glm::vec2 value) { glUniform2f(location(name), value.x, value.y); }
    void set(std::string_view name, glm::vec3 value) { glUniform3fv(location(name), 1, &value.x); }
    void set(std::string_view name, glm::vec4 value) { glUniform4fv(location(name), 1, &value.x); }

private:
    GLint location(std::string_view name);

    GLuint id_;
    std::map<std::string, GLint, std::less<>> locations_;
};

/// Covers the viewport, with shaders/screen.vert.
inline void draw_screen() {
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace wobbly
