#pragma once

#include "codegen/plan.hpp"

namespace wobbly {

enum class Target { glsl, shadertoy, html, isf, hlsl, wgsl, godot, js, cpp };
template <>
inline constexpr auto enum_names<Target> = names("glsl", "shadertoy", "html", "isf", "hlsl", "wgsl", "godot", "js",
                                                 "cpp");

enum class Only { field, color };
template <>
inline constexpr auto enum_names<Only> = names("field", "color");

struct ExportOptions {
    Target target = Target::glsl;
    std::string name = "wobbly"; ///< begins every identifier
    std::optional<Only> only;
    bool gradient = false;
    bool uniforms = false; ///< for the big sliders and the pinned numbers
    Sine sine = Sine::native;

    bool operator==(const ExportOptions&) const = default;
};

/// Throws UsageError if the name is no identifier, or is reserved in the target.
std::string export_code(const Patch& patch, const ExportOptions& options);

/// With its dot.
std::string_view file_extension(Target target);

} // namespace wobbly
