#include "gpu/program_cache.hpp"

#include "codegen/preview.hpp"

#include <algorithm>

namespace wobbly {
namespace {

/// One frame may take a program for each layer and eight for the overlays and the graph. More than that would only
/// hold memory: a software renderer keeps megabytes for each.
constexpr std::size_t capacity = max_layers + 8;

} // namespace

Program& ProgramCache::use(Shaders shaders, const Field& field, Use use, const ShaderFile& user) {
    const Plan plan = make_plan(field, use, tuning_ == Tuning::software ? Sine::poly : Sine::native);
    numbers_.upload(plan.numbers);
    return this->use(shaders, plan, user);
}

Program& ProgramCache::use(Shaders shaders, const Plan& plan, const ShaderFile& user) {
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.shaders == shaders && entry.user == user && entry.structure == plan.structure;
    });
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
    } else {
        entries_.push_front({shaders, plan.structure, user, compile(shaders, plan, user)});
        entries_.resize(std::min(entries_.size(), capacity));
        ++compilations_;
    }
    glBindVertexArray(no_attributes_.id());
    entries_.front().program->use();
    return *entries_.front().program;
}

std::unique_ptr<Program> ProgramCache::compile(Shaders shaders, const Plan& plan, const ShaderFile& user) {
    const std::size_t count = plan.numbers.size();
    const std::string field = count > 0 ? preview_source(plan.structure) : "";
    const bool shares = tuning_ == Tuning::software && shaders.vertex == "screen.vert";
    const auto stage = [&](std::string_view file, const std::string& declaration) {
        const Includes includes{{"wobbly.glsl", {"wobbly.glsl", declaration + field}},
                                {"passing.glsl", {"passing.glsl", numbers_.passing_function()}},
                                {"user.glsl", user}};
        return compile_shader(std::string(file), includes, shares);
    };
    const std::string fragment = stage(shaders.fragment, numbers_.fragment_declaration(count));
    if (shares && !screen_stage_)
        screen_stage_ = Program::link_shared(stage(shaders.vertex, ""));
    auto program = shares
                       ? std::make_unique<Program>(screen_stage_, fragment)
                       : std::make_unique<Program>(stage(shaders.vertex, numbers_.vertex_declaration(count)), fragment);
    program->use();
    numbers_.connect(*program);
    return program;
}

} // namespace wobbly
