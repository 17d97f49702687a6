#include "gpu/program.hpp"

#include "gpu/shader_compiler.hpp"

#include <array>

namespace wobbly {
namespace {

/// Returns the driver's log if it refuses.
std::string attach(GLuint program, GLenum stage, const std::string& source) {
    const GLuint shader = glCreateShader(stage);
    const char* text = source.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    std::array<char, 2048> log{};
    if (!compiled)
        glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return log.data();
}

} // namespace

Program::Program(const std::string& vertex, const std::string& fragment) : id_(glCreateProgram()) {
    std::string problems = attach(id_, GL_VERTEX_SHADER, vertex);
    problems += attach(id_, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(id_);
    GLint linked = 0;
    glGetProgramiv(id_, GL_LINK_STATUS, &linked);
    if (!linked) {
        std::array<char, 2048> log{};
        glGetProgramInfoLog(id_, log.size(), nullptr, log.data());
        glDeleteProgram(id_);
        throw ShaderError("the OpenGL driver refuses the shader: " + problems + log.data());
    }
}

Program::~Program() {
    glDeleteProgram(id_);
}

GLint Program::location(std::string_view name) {
    auto known = locations_.find(name);
    if (known == locations_.end())
        known = locations_.emplace(name, glGetUniformLocation(id_, std::string(name).c_str())).first;
    return known->second;
}

} // namespace wobbly
