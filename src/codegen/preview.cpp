#include "codegen/preview.hpp"

#include "codegen/field_code.hpp"

#include <fmt/core.h>

namespace wobbly {

std::string preview_source(const Plan& plan) {
    const NumberReader uniforms = [](int first, int width) {
        return variable(
            fmt::format("wobbly_numbers[{}].{}", first / 4, std::string_view("xyzw").substr(first % 4, width)), width);
    };
    return fmt::format(
        "layout(std140) uniform {} {{ vec4 wobbly_numbers[{}]; }};\n"
        "const bool wobbly_is_grey = {};\nconst bool wobbly_is_rgb = {};\n\n{}",
        numbers_block, plan.numbers.size() / 4, plan.structure.color_mode == ColorMode::grey,
        plan.structure.color_mode == ColorMode::rgb,
        write_field_code(plan.structure, uniforms, glsl_dialect(), "wobbly", {.gradient = true, .levels = true}));
}

} // namespace wobbly
