#include "gpu/number_feed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

namespace wobbly {
namespace {

constexpr int texture_unit = 1; // The labels have unit 0, and the sums those from 2.

std::string fetch(std::size_t index) {
    return fmt::format("texelFetch(wobbly_texture, ivec2({}, 0), 0)", index);
}

} // namespace

NumberFeed::NumberFeed(Tuning tuning) : tuning_(tuning) {
    if (tuning == Tuning::hardware)
        return;
    constexpr int kept_for_views = 3; // flat_mapping at location 0, and the built-ins
    GLint components = 0;
    glGetIntegerv(GL_MAX_FRAGMENT_INPUT_COMPONENTS, &components);
    most_passed_ = components / 4 - kept_for_views;
}

std::string NumberFeed::declaration(std::size_t count, std::size_t passed) const {
    if (tuning_ == Tuning::hardware)
        return fmt::format("layout(std140) uniform WobblyNumbers {{ vec4 wobbly_numbers[{}]; }};\n", count / 4);
    std::string inputs;
    std::string elements;
    for (std::size_t i = 0; i < count / 4; ++i) {
        inputs += i < passed ? fmt::format("layout(location = {}) flat in vec4 wobbly_passed{};\n", i + 1, i) : "";
        elements += (i > 0 ? ", " : "") + (i < passed ? fmt::format("wobbly_passed{}", i) : fetch(i));
    }
    return fmt::format("#extension GL_ARB_separate_shader_objects : enable\n"
                       "uniform sampler2D wobbly_texture;\n{}vec4 wobbly_numbers[] = vec4[]({});\n",
                       inputs, elements);
}

std::string NumberFeed::vertex_declaration(std::size_t count) const {
    return declaration(count, 0);
}

std::string NumberFeed::fragment_declaration(std::size_t count) const {
    return declaration(count, most_passed_);
}

std::string NumberFeed::passing_function() const {
    std::string outputs = most_passed_ > 0 ? "uniform sampler2D wobbly_texture;\n" : "";
    std::string body;
    for (std::size_t i = 0; i < most_passed_; ++i) {
        outputs += fmt::format("layout(location = {}) flat out vec4 wobbly_passed{};\n", i + 1, i);
        body += fmt::format("    wobbly_passed{} = {};\n", i, fetch(i));
    }
    return fmt::format("{}void wobbly_pass_numbers() {{\n{}}}\n", outputs, body);
}

void NumberFeed::connect(Program& program) const {
    program.set("wobbly_texture", texture_unit);
    if (const GLuint block = glGetUniformBlockIndex(program.id(), "WobblyNumbers"); block != GL_INVALID_INDEX)
        glUniformBlockBinding(program.id(), block, 0);
}

void NumberFeed::upload(std::span<const double> numbers) const {
    std::vector<float> floats(numbers.begin(), numbers.end());
    if (tuning_ == Tuning::hardware) {
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, block_.id());
        glBufferData(GL_UNIFORM_BUFFER, static_cast<GLsizeiptr>(floats.size() * sizeof(float)), floats.data(),
                     GL_STREAM_DRAW);
        return;
    }
    floats.resize(std::max(floats.size(), 4 * most_passed_));
    glActiveTexture(GL_TEXTURE0 + texture_unit);
    glBindTexture(GL_TEXTURE_2D, texture_.id());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, static_cast<GLsizei>(floats.size() / 4), 1, 0, GL_RGBA, GL_FLOAT,
                 floats.data());
    glActiveTexture(GL_TEXTURE0);
}

} // namespace wobbly
