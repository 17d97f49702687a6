#include "gpu/program.hpp"

#include "gpu/shader_compiler.hpp"

#include <array>
#include <map>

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

class Program::Linked {
public:
    /// With one of the sources empty, it is a stage on its own.
    Linked(const std::string& vertex, const std::string& fragment) {
        std::string problems = vertex.empty() ? "" : attach(id, GL_VERTEX_SHADER, vertex);
        problems += fragment.empty() ? "" : attach(id, GL_FRAGMENT_SHADER, fragment);
        if (vertex.empty() || fragment.empty())
            glProgramParameteri(id, GL_PROGRAM_SEPARABLE, GL_TRUE);
        glLinkProgram(id);
        GLint linked = 0;
        glGetProgramiv(id, GL_LINK_STATUS, &linked);
        if (!linked) {
            std::array<char, 2048> log{};
            glGetProgramInfoLog(id, log.size(), nullptr, log.data());
            glDeleteProgram(id);
            throw ShaderError("the OpenGL driver refuses the shader: " + problems + log.data());
        }
    }
    ~Linked() { glDeleteProgram(id); }
    Linked(const Linked&) = delete;
    Linked& operator=(const Linked&) = delete;

    GLint location(std::string_view name) {
        auto known = locations_.find(name);
        if (known == locations_.end())
            known = locations_.emplace(name, glGetUniformLocation(id, std::string(name).c_str())).first;
        return known->second;
    }

    const GLuint id = glCreateProgram();

private:
    std::map<std::string, GLint, std::less<>> locations_;
};

std::shared_ptr<Program::Linked> Program::link_shared(const std::string& vertex) {
    return std::make_shared<Linked>(vertex, "");
}

Program::Program(const std::string& vertex, const std::string& fragment)
    : parts_{std::make_shared<Linked>(vertex, fragment)} {}

Program::Program(std::shared_ptr<Linked> vertex, const std::string& fragment)
    : parts_{std::move(vertex), std::make_shared<Linked>("", fragment)} {
    glGenProgramPipelines(1, &pipeline_);
    glUseProgramStages(pipeline_, GL_VERTEX_SHADER_BIT, parts_[0]->id);
    glUseProgramStages(pipeline_, GL_FRAGMENT_SHADER_BIT, parts_[1]->id);
}

Program::~Program() {
    if (pipeline_ != 0)
        glDeleteProgramPipelines(1, &pipeline_);
}

GLuint Program::id() const {
    return parts_.back()->id;
}

void Program::use() const {
    glUseProgram(pipeline_ != 0 ? 0 : id());
    if (pipeline_ != 0)
        glBindProgramPipeline(pipeline_);
}

template <class Send>
void Program::for_each_location(std::string_view name, const Send& send) {
    for (const std::shared_ptr<Linked>& part : parts_) {
        if (pipeline_ != 0)
            glActiveShaderProgram(pipeline_, part->id);
        send(part->location(name));
    }
}

void Program::set(std::string_view name, int value) {
    for_each_location(name, [&](GLint at) { glUniform1i(at, value); });
}

void Program::set(std::string_view name, double value) {
    for_each_location(name, [&](GLint at) { glUniform1f(at, static_cast<float>(value)); });
}

void Program::set(std::string_view name, glm::vec2 value) {
    for_each_location(name, [&](GLint at) { glUniform2fv(at, 1, &value.x); });
}

void Program::set(std::string_view name, glm::vec3 value) {
    for_each_location(name, [&](GLint at) { glUniform3fv(at, 1, &value.x); });
}

void Program::set(std::string_view name, glm::vec4 value) {
    for_each_location(name, [&](GLint at) { glUniform4fv(at, 1, &value.x); });
}

} // namespace wobbly
