#include "gpu/program_cache.hpp"

#include "codegen/preview.hpp"

#include <algorithm>

namespace wobbly {
namespace {

/// One frame may take a program for each layer and eight for the overlays and the graph. More than that would only
/// hold memory, of which a driver may keep megabytes for each.
constexpr std::size_t capacity = max_layers + 8;

} // namespace

Program& ProgramCache::use(const Shaders& shaders, const Field& field, Use use, const ShaderFile& user) {
    const Plan plan = make_plan(field, use, backend_->sine());
    backend_->upload({plan.numbers.begin(), plan.numbers.end()});
    return this->use(shaders, plan, user);
}

Program& ProgramCache::use(const Shaders& shaders, const Plan& plan, const ShaderFile& user) {
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.shaders == shaders && entry.user == user && entry.structure == plan.structure;
    });
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
    } else {
        const std::string field = plan.numbers.empty() ? "" : preview_source(plan.structure);
        const Includes includes{{"wobbly.glsl", {"wobbly.glsl", field}}, {"user.glsl", user}};
        Entry entry{shaders, plan.structure, user};
        try {
            entry.program = backend_->link(shaders, includes, plan.numbers.size());
        } catch (const ShaderError& error) {
            entry.refusal = error.what();
        }
        entries_.push_front(std::move(entry));
        entries_.resize(std::min(entries_.size(), capacity));
        ++compilations_;
    }
    if (!entries_.front().program)
        throw ShaderError(entries_.front().refusal);
    glBindVertexArray(no_attributes_.id());
    entries_.front().program->use();
    return *entries_.front().program;
}

} // namespace wobbly
