#include "core/evaluator.hpp"

#include "core/oklab.hpp"
#include "core/shapes.hpp"

#include <algorithm>

namespace wobbly {
namespace {

/// A quantity with its gradient: xyz the gradient, w the value.
using Dual = glm::dvec4;

Dual chain(const Dual& inner, ValueAndSlope outer) {
    return {glm::dvec3(inner) * outer.slope, outer.value};
}

Dual multiply(const Dual& a, const Dual& b) {
    return {glm::dvec3(a) * b.w + glm::dvec3(b) * a.w, a.w * b.w};
}

Dual angle_of(const Plane& plane, glm::dvec3 p) {
    const glm::dvec3 k{plane.x.constant, plane.y.constant, plane.z.constant};
    return {k, k.x * p.x + k.y * p.y + k.z * p.z + plane.phase.constant};
}

Dual shape_of(const FieldWave& wave, glm::dvec3 p, const Dual& push, double offset, const WaveTable& table) {
    const Dual shift{0, 0, 0, offset};
    if (wave.shape != Shape::noise) {
        const Dual angle = angle_of(wave.planes[0], p) + push + shift;
        return chain(angle, shape_at(wave.shape, angle.w, table));
    }
    const Dual x = (angle_of(wave.planes[0], p) + push) / noise_cell;
    const Dual y = (angle_of(wave.planes[1], p) + push) / noise_cell;
    const Dual z = (angle_of(wave.planes[2], p) + shift) / noise_cell;
    const glm::dvec4 noise = gradient_noise({x.w, y.w, z.w}, wave.noise_period);
    return {glm::dvec3(noise.x * x + noise.y * y + noise.z * z), noise.w};
}

Dual block_of(const FieldBlock& block, glm::dvec3 p, double carrier_offset, double modulator_offset,
              const WaveTable& table) {
    Dual value{0};
    Dual push{0};
    for (std::size_t level = block.size(); level-- > 0;) {
        const Dual base = shape_of(block[level], p, push, level == 0 ? carrier_offset : modulator_offset, table);
        value = base;
        for (int n = 1; n < block[level].power; ++n)
            value = multiply(value, base);
        push = block[level].strength.constant * value;
    }
    return value;
}

} // namespace

glm::dvec4 Evaluator::evaluate(glm::dvec3 p, double color_offset) const {
    const double elsewhere = field_.color.every_wave ? color_offset : 0;
    Dual sum{0, 0, 0, field_.offset.constant};
    for (const FieldLayer& layer : field_.layers) {
        for (const FieldTerm& term : layer.terms) {
            Dual product = block_of(term.blocks[0], p, color_offset, elsewhere, field_.table);
            if (term.blocks.size() > 1)
                product = multiply(product, block_of(term.blocks[1], p, elsewhere, elsewhere, field_.table));
            sum += layer.amplitude.constant * term.amplitude.constant * product;
        }
    }
    return sum;
}

glm::dvec3 Evaluator::color(glm::dvec3 p) const {
    const FieldColoring& coloring = field_.color;
    const auto level = [&](double offset) {
        return std::clamp(coloring.gain.constant * evaluate(p, offset).w + coloring.bias.constant, 0.0, 1.0);
    };
    switch (coloring.mode) {
    case ColorMode::rgb:
        return {level(coloring.offsets[0].constant), level(coloring.offsets[1].constant),
                level(coloring.offsets[2].constant)};
    case ColorMode::palette: return palette_color(coloring.palette, level(0));
    default: return glm::dvec3(level(0));
    }
}

} // namespace wobbly
