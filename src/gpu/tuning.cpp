#include "gpu/tuning.hpp"

#include "gpu/context.hpp"
#include "gpu/software/software_backend.hpp"

#include <cstdlib>
#include <fmt/format.h>

namespace wobbly {

Tuning choose_tuning() {
    if (const char* setting = std::getenv("WOBBLY_TUNING"); setting && *setting) {
        const std::optional<Tuning> asked = enum_named<Tuning>(setting);
        if (!asked)
            throw UsageError(fmt::format("WOBBLY_TUNING must be one of {}, not \"{}\"", list_names<Tuning>(), setting));
        return GLAD_GL_ARB_separate_shader_objects ? *asked : Tuning::hardware;
    }
    const std::string name = renderer_name();
    for (const char* mark : {"llvmpipe", "softpipe", "SwiftShader", "Software Renderer"})
        if (name.find(mark) != std::string::npos && GLAD_GL_ARB_separate_shader_objects)
            return Tuning::software;
    return Tuning::hardware;
}

std::unique_ptr<Backend> make_backend(Tuning tuning) {
    return tuning == Tuning::software ? make_software_backend() : std::make_unique<Backend>();
}

} // namespace wobbly
