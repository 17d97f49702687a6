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

Program::Program(const std::string& vertex, const std::string& fragment) {
    std::string problems = vertex.empty() ? "" : attach(id_, GL_VERTEX_SHADER, vertex);
    problems += fragment.empty() ? "" : attach(id_, GL_FRAGMENT_SHADER, fragment);
    if (vertex.empty() || fragment.empty())
        glProgramParameteri(id_, GL_PROGRAM_SEPARABLE, GL_TRUE);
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

GLint Program::location(std::string_view uniform) {
    auto known = locations_.find(uniform);
    if (known == locations_.end())
        known = locations_.emplace(uniform, glGetUniformLocation(id_, std::string(uniform).c_str())).first;
    return known->second;
}

void Program::set(std::string_view name, int value) {
    send(name, [&](GLint at) { glUniform1i(at, value); });
}

void Program::set(std::string_view name, double value) {
    send(name, [&](GLint at) { glUniform1f(at, static_cast<float>(value)); });
}

void Program::set(std::string_view name, glm::vec2 value) {
    send(name, [&](GLint at) { glUniform2fv(at, 1, &value.x); });
}

void Program::set(std::string_view name, glm::vec3 value) {
    send(name, [&](GLint at) { glUniform3fv(at, 1, &value.x); });
}

void Program::set(std::string_view name, glm::vec4 value) {
    send(name, [&](GLint at) { glUniform4fv(at, 1, &value.x); });
}

} // namespace wobbly
