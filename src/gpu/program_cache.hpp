#pragma once

#include "codegen/plan.hpp"
#include "gpu/number_feed.hpp"
#include "gpu/shader_compiler.hpp"

#include <list>
#include <memory>

namespace wobbly {

/// Two files of shaders/.
struct Shaders {
    std::string_view vertex;
    std::string_view fragment;

    bool operator==(const Shaders&) const = default;
};

/// Compiles a program once for each structure of field, and keeps those used last.
class ProgramCache {
public:
    explicit ProgramCache(Tuning tuning) : tuning_(tuning), numbers_(tuning) {}

    /// Puts the program in use, with the field's numbers uploaded. Its shaders include the field as "wobbly.glsl",
    /// and `user` as "user.glsl". The reference holds until the next call.
    Program& use(Shaders shaders, const Field& field, Use use, const ShaderFile& user = {});

    /// For shaders that do not include a field.
    Program& use(Shaders shaders) { return use(shaders, Plan{}, {}); }

    Tuning tuning() const { return tuning_; }
    int compilations() const { return compilations_; }

private:
    struct Entry {
        Shaders shaders;
        Structure structure;
        ShaderFile user;
        std::unique_ptr<Program> program;
    };

    Program& use(Shaders shaders, const Plan& plan, const ShaderFile& user);
    std::unique_ptr<Program> compile(Shaders shaders, const Plan& plan, const ShaderFile& user);

    Tuning tuning_;
    NumberFeed numbers_;
    VertexArray no_attributes_;
    std::shared_ptr<Program::Linked> screen_stage_; ///< in software, where compiling it again would take 50 ms
    std::list<Entry> entries_;                      ///< last used first
    int compilations_ = 0;
};

} // namespace wobbly
