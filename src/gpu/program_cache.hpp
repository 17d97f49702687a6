#pragma once

#include "gpu/backend.hpp"

#include <list>

namespace wobbly {

/// Compiles a program once for each structure of field, and keeps those used last.
class ProgramCache {
public:
    explicit ProgramCache(std::unique_ptr<Backend> backend) : backend_(std::move(backend)) {}

    /// Puts the program in use, with the field's numbers uploaded. Its shaders include the field as "wobbly.glsl",
    /// and `user` as "user.glsl". The reference holds until the next call. Throws ShaderError, without compiling
    /// again what has been refused.
    Program& use(const Shaders& shaders, const Field& field, Use use, const ShaderFile& user = {});

    /// For shaders that do not include a field.
    Program& use(const Shaders& shaders) { return use(shaders, Plan{}, {}); }

    Backend& backend() { return *backend_; }
    int compilations() const { return compilations_; }

private:
    struct Entry {
        Shaders shaders;
        Structure structure;
        ShaderFile user;
        std::unique_ptr<Program> program; ///< null if it was refused
        std::string refusal;
    };

    Program& use(const Shaders& shaders, const Plan& plan, const ShaderFile& user);

    std::unique_ptr<Backend> backend_;
    VertexArray no_attributes_;
    std::list<Entry> entries_; ///< last used first
    int compilations_ = 0;
};

} // namespace wobbly
