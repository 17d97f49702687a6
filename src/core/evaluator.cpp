#include "core/evaluator.hpp"

#include "core/noise.hpp"
#include "core/oklab.hpp"

#include <algorithm>

namespace wobbly {
namespace {

template <int N>
Samples<N> constant(double value) {
    Samples<N> result{};
    result.value.fill(value);
    return result;
}

/// sum += weight·part
template <int N>
void add(Samples<N>& sum, double weight, const Samples<N>& part) {
    for (int i = 0; i < N; ++i) {
        sum.value[i] += weight * part.value[i];
        sum.dx[i] += weight * part.dx[i];
        sum.dy[i] += weight * part.dy[i];
        sum.dz[i] += weight * part.dz[i];
    }
}

/// With the gradient by the product rule.
template <int N>
Samples<N> multiply(const Samples<N>& a, const Samples<N>& b) {
    Samples<N> product;
    for (int i = 0; i < N; ++i) {
        product.value[i] = a.value[i] * b.value[i];
        product.dx[i] = a.dx[i] * b.value[i] + b.dx[i] * a.value[i];
        product.dy[i] = a.dy[i] * b.value[i] + b.dy[i] * a.value[i];
        product.dz[i] = a.dz[i] * b.value[i] + b.dz[i] * a.value[i];
    }
    return product;
}

/// Replaces each value with a function of it, and the gradient by the chain rule.
template <int N, class Function>
void apply(Samples<N>& samples, const Function& function) {
    for (int i = 0; i < N; ++i) {
        const auto [value, slope] = function(samples.value[i]);
        samples.value[i] = value;
        samples.dx[i] *= slope;
        samples.dy[i] *= slope;
        samples.dz[i] *= slope;
    }
}

/// A sine with no calls or branches, which the compiler can work out for several points at once.
template <int N>
void apply_quick_sine(Samples<N>& samples) {
    // Reduce each angle to turns within ±1/2. One that is too large for that would overflow the series.
    constexpr double rounder = 0x1.8p52; // A sum with this has no bits left for a fraction.
    for (double& angle : samples.value) {
        const double turns = angle * (1 / tau);
        const double rest = turns - ((turns + rounder) - rounder);
        angle = std::abs(rest) <= 0.5 ? rest : 0;
    }
    // Take the Taylor series of the half angle, which is within ±π/2, and double it.
    apply(samples, [](double turns) {
        const double h = pi * turns;
        const double q = h * h;
        const double s =
            h * (1 + q * (-1.0 / 6 + q * (1.0 / 120 + q * (-1.0 / 5040 + q * (1.0 / 362880 - q * (1.0 / 39916800))))));
        const double c =
            1 +
            q * (-1.0 / 2 +
                 q * (1.0 / 24 + q * (-1.0 / 720 + q * (1.0 / 40320 + q * (-1.0 / 3628800 + q * (1.0 / 479001600))))));
        return ValueAndSlope{2 * s * c, 1 - 2 * s * s};
    });
}

/// One walk through a frozen field, at N points.
template <int N>
struct Walk {
    const Field& field;
    typename Samples<N>::Row x, y, z;
    double color_offset = 0; ///< of one channel

    /// plane·position + push + shift, where the push is the modulator times its strength.
    Samples<N> angle(const Plane& plane, const Samples<N>& modulator, double strength, double shift) const {
        const glm::dvec3 k{plane.x.constant, plane.y.constant, plane.z.constant};
        const double phase = plane.phase.constant;
        Samples<N> result;
        for (int i = 0; i < N; ++i) {
            result.value[i] = k.x * x[i] + k.y * y[i] + k.z * z[i] + phase + strength * modulator.value[i] + shift;
            result.dx[i] = k.x + strength * modulator.dx[i];
            result.dy[i] = k.y + strength * modulator.dy[i];
            result.dz[i] = k.z + strength * modulator.dz[i];
        }
        return result;
    }

    Samples<N> noise(const FieldWave& wave, const Samples<N>& modulator, double strength, double shift) const {
        // The modulator pushes the noise along its first two axes, and the shift along its third.
        const Samples<N> u = angle(wave.planes[0], modulator, strength, 0);
        const Samples<N> v = angle(wave.planes[1], modulator, strength, 0);
        const Samples<N> w = angle(wave.planes[2], modulator, 0, shift);
        Samples<N> result;
        for (int i = 0; i < N; ++i) {
            const auto cells = [&](auto row) { return glm::dvec3((u.*row)[i], (v.*row)[i], (w.*row)[i]) / noise_cell; };
            const glm::dvec4 n = gradient_noise(cells(&Samples<N>::value), wave.noise_period);
            result.value[i] = n.w;
            // The chain rule: each of the noise's axes adds its slope times its own gradient.
            for (const auto row : {&Samples<N>::dx, &Samples<N>::dy, &Samples<N>::dz})
                (result.*row)[i] = n.x * cells(row).x + n.y * cells(row).y + n.z * cells(row).z;
        }
        return result;
    }

    Samples<N> shape(const FieldWave& wave, const Samples<N>& modulator, double strength, double shift) const {
        const ShapeInfo& about = info(wave.shape);
        if (about.has_lattice())
            return noise(wave, modulator, strength, shift);
        Samples<N> result = angle(wave.planes[0], modulator, strength, shift);
        if (N > 1 && wave.shape == Shape::sine)
            apply_quick_sine(result);
        else
            apply(result, [&](double at) { return about.at(at, field.table); });
        return result;
    }

    /// From the innermost modulator out to the carrier.
    Samples<N> block(const FieldBlock& waves, bool is_first) const {
        Samples<N> value{};
        double strength = 0;
        for (std::size_t level = waves.size(); level-- > 0;) {
            const bool takes_offset = field.color.every_wave || (is_first && level == 0);
            const Samples<N> base = shape(waves[level], value, strength, takes_offset ? color_offset : 0);
            value = base;
            for (int n = 1; n < waves[level].power; ++n)
                value = multiply(value, base);
            strength = waves[level].strength.constant;
        }
        return value;
    }

    Samples<N> sum() const {
        Samples<N> total = constant<N>(field.offset.constant);
        for (const auto& [layer_amplitude, terms] : field.layers) {
            for (const auto& [amplitude, blocks] : terms) {
                Samples<N> product = block(blocks[0], true);
                if (blocks.size() > 1)
                    product = multiply(product, block(blocks[1], false));
                add(total, layer_amplitude.constant * amplitude.constant, product);
            }
        }
        return total;
    }
};

Samples<1> sample(const Field& field, glm::dvec3 p, double color_offset) {
    return Walk<1>{field, {p.x}, {p.y}, {p.z}, color_offset}.sum();
}

} // namespace

glm::dvec4 Evaluator::gradient(glm::dvec3 p) const {
    const auto [value, dx, dy, dz] = sample(field_, p, 0);
    return {dx[0], dy[0], dz[0], value[0]};
}

glm::dvec3 Evaluator::color(glm::dvec3 p) const {
    const FieldColoring& coloring = field_.color;
    const auto level = [&](double offset) {
        const double value = sample(field_, p, offset).value[0];
        return std::clamp(coloring.gain.constant * value + coloring.bias.constant, 0.0, 1.0);
    };
    const auto& [red, green, blue] = coloring.offsets;
    switch (coloring.mode) {
    case ColorMode::rgb: return {level(red.constant), level(green.constant), level(blue.constant)};
    case ColorMode::palette: return palette_color(coloring.palette, level(0));
    case ColorMode::grey: break;
    }
    return glm::dvec3(level(0));
}

Evaluator::Batch Evaluator::slice(const Batch::Row& x, const Batch::Row& y) const {
    return Walk<batch_size>{field_, x, y, {}}.sum();
}

} // namespace wobbly
