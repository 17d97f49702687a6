#pragma once

#include <glad/gl.h>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <functional>
#include <map>
#include <memory>
#include <string>

namespace wobbly {

/// A vertex and a fragment shader, from source that the driver takes as it is.
class Program {
public:
    /// With one of the sources empty, it is a stage on its own. Throws ShaderError.
    Program(const std::string& vertex, const std::string& fragment);
    virtual ~Program() { glDeleteProgram(id_); }
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    GLuint id() const { return id_; }
    GLint location(std::string_view uniform);
    virtual void use() const { glUseProgram(id_); }

    // These need the program to be in use. A uniform that it does not have is passed over.
    void set(std::string_view name, bool value) { set(name, value ? 1 : 0); }
    void set(std::string_view name, int value);
    void set(std::string_view name, double value);
    void set(std::string_view name, glm::vec2 value);
    void set(std::string_view name, glm::vec3 value);
    void set(std::string_view name, glm::vec4 value);

private:
    virtual void send(std::string_view name, const std::function<void(GLint)>& upload) { upload(location(name)); }

    GLuint id_ = glCreateProgram();
    std::map<std::string, GLint, std::less<>> locations_;
};

/// Covers the viewport, with shaders/screen.vert.
inline void draw_screen() {
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace wobbly
