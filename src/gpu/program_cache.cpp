#include "gpu/program_cache.hpp"

#include "codegen/preview.hpp"
#include "gpu/context.hpp"

#include <algorithm>

namespace wobbly {
namespace {

/// A software renderer holds a few megabytes of machine code and IR for each program.
constexpr std::size_t capacity = 16;

} // namespace

Sine ProgramCache::faster_sine() {
    return is_software_renderer() ? Sine::poly : Sine::native;
}

Program& ProgramCache::use(Shaders shaders, const Field& field, Use use, const ShaderFile& user) {
    const Plan plan = make_plan(field, use, sine_);
    const std::vector<float> numbers(plan.numbers.begin(), plan.numbers.end());
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, numbers_.id());
    glBufferData(GL_UNIFORM_BUFFER, static_cast<GLsizeiptr>(numbers.size() * sizeof(float)), numbers.data(),
                 GL_STREAM_DRAW);
    return this->use(shaders, &plan, user);
}

Program& ProgramCache::use(Shaders shaders) {
    return use(shaders, nullptr, {});
}

Program& ProgramCache::use(Shaders shaders, const Plan* plan, const ShaderFile& user) {
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.shaders == shaders && entry.user == user && (!plan || entry.structure == plan->structure);
    });
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
    } else {
        const Includes includes{{"wobbly.glsl", {"wobbly.glsl", plan ? preview_source(*plan) : ""}},
                                {"user.glsl", user}};
        auto program = std::make_unique<Program>(compile_shader(std::string(shaders.vertex), includes),
                                                 compile_shader(std::string(shaders.fragment), includes));
        if (const GLuint block = glGetUniformBlockIndex(program->id(), numbers_block); block != GL_INVALID_INDEX)
            glUniformBlockBinding(program->id(), block, 0);
        entries_.push_front({shaders, plan ? plan->structure : Structure{}, user, std::move(program)});
        entries_.resize(std::min(entries_.size(), capacity));
        ++compilations_;
    }
    glBindVertexArray(no_attributes_.id());
    entries_.front().program->use();
    return *entries_.front().program;
}

} // namespace wobbly
