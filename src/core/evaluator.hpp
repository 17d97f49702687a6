#pragma once

#include "core/field.hpp"

#include <glm/vec4.hpp>

namespace wobbly {

/// The field at one moment, on the CPU in double: the reference for every shader and export.
class Evaluator {
public:
    Evaluator(Field field, double t) : field_(freeze(std::move(field), t)) {}

    double value(glm::dvec3 p) const { return gradient(p).w; }

    /// xyz is the analytic gradient and w the value.
    glm::dvec4 gradient(glm::dvec3 p) const { return evaluate(p, 0); }

    /// sRGB, 0..1.
    glm::dvec3 color(glm::dvec3 p) const;

private:
    glm::dvec4 evaluate(glm::dvec3 p, double color_offset) const;

    Field field_;
};

} // namespace wobbly
