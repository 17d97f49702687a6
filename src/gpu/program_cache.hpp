#pragma once

#include "codegen/plan.hpp"
#include "gpu/gl_object.hpp"
#include "gpu/program.hpp"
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
    /// Puts the program in use, with the field's numbers uploaded. Its shaders include the field as "wobbly.glsl",
    /// and `user` as "user.glsl". The reference holds until the next call.
    Program& use(Shaders shaders, const Field& field, Use use, const ShaderFile& user = {});

    /// For shaders that do not include a field.
    Program& use(Shaders shaders);

    /// The faster one for the current renderer.
    Sine sine() const { return sine_; }

    int compilations() const { return compilations_; }

private:
    struct Entry {
        Shaders shaders;
        Structure structure;
        ShaderFile user;
        std::unique_ptr<Program> program;
    };

    Program& use(Shaders shaders, const Plan* plan, const ShaderFile& user);
    static Sine faster_sine();

    std::list<Entry> entries_; ///< last used first
    Buffer numbers_;
    VertexArray no_attributes_;
    Sine sine_ = faster_sine();
    int compilations_ = 0;
};

} // namespace wobbly
