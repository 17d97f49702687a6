#include "analysis/slice_sampler.hpp"

#include "core/angles.hpp"

#include <algorithm>
#include <utility>

namespace wobbly {
namespace {

using Batch = SliceSampler::Batch;
using Samples = SliceSampler::Samples;
constexpr int batch_size = SliceSampler::batch_size;

/// Lower than this, the square of a slope would underflow.
constexpr double least_frequency = 1e-100;

/// Replaces angles with their sines, and their gradients by the chain rule.
void take_sine(Samples& samples) {
    constexpr double rounder = 0x1.8p52; // A sum with this has no bits left for a fraction.
    for (double& angle : samples.value) {
        const double turns = angle * (1 / tau);
        const double rest = turns - ((turns + rounder) - rounder);
        angle = std::abs(rest) <= 0.5 ? rest : 0; // An angle too large to reduce would overflow the series.
    }
    for (int i = 0; i < batch_size; ++i) {
        // Taylor series of the half angle, which is within ±π/2.
        const double h = pi * samples.value[i];
        const double q = h * h;
        const double s =
            h * (1 + q * (-1.0 / 6 + q * (1.0 / 120 + q * (-1.0 / 5040 + q * (1.0 / 362880 - q * (1.0 / 39916800))))));
        const double c =
            1 +
            q * (-1.0 / 2 +
                 q * (1.0 / 24 + q * (-1.0 / 720 + q * (1.0 / 40320 + q * (-1.0 / 3628800 + q * (1.0 / 479001600))))));
        const double slope = 1 - 2 * s * s;
        samples.value[i] = 2 * s * c;
        samples.dx[i] *= slope;
        samples.dy[i] *= slope;
    }
}

Samples multiply(const Samples& a, const Samples& b) {
    Samples product;
    for (int i = 0; i < batch_size; ++i) {
        product.value[i] = a.value[i] * b.value[i];
        product.dx[i] = a.dx[i] * b.value[i] + a.value[i] * b.dx[i];
        product.dy[i] = a.dy[i] * b.value[i] + a.value[i] * b.dy[i];
    }
    return product;
}

Samples sample_block(const FieldBlock& block, const Batch& x, const Batch& y) {
    Samples samples{};
    double strength = 0;
    for (std::size_t level = block.size(); level-- > 0;) {
        const FieldWave& wave = block[level];
        const double fx = wave.planes[0].x.constant;
        const double fy = wave.planes[0].y.constant;
        const double phase = wave.planes[0].phase.constant;
        for (int i = 0; i < batch_size; ++i) {
            samples.value[i] = fx * x[i] + fy * y[i] + phase + strength * samples.value[i];
            samples.dx[i] = fx + strength * samples.dx[i];
            samples.dy[i] = fy + strength * samples.dy[i];
        }
        take_sine(samples);
        if (wave.power > 1) {
            const Samples base = samples;
            for (int n = 1; n < wave.power; ++n)
                samples = multiply(samples, base);
        }
        strength = wave.strength.constant;
    }
    return samples;
}

bool is_all_sines(const FieldTerm& term) {
    bool all = true;
    for_each_wave(term, [&](const FieldWave& wave) { all = all && wave.shape == Shape::sine; });
    return all;
}

Interval frequencies_of(const Field& field) {
    Interval range;
    for_each_wave(field, [&](const FieldWave& wave) {
        for (const Plane& plane : wave.planes) {
            const double frequency = std::hypot(plane.x.constant, plane.y.constant);
            if (frequency > least_frequency)
                range = {range.low > 0 ? std::min(range.low, frequency) : frequency, std::max(range.high, frequency)};
        }
    });
    return range;
}

} // namespace

SliceSampler::SliceSampler(const Field& field, double z, double t) {
    Field still = freeze(field, t, {0, 0, z});
    frequencies_ = frequencies_of(still);
    offset_ = std::exchange(still.offset, 0).constant;
    for (FieldLayer& layer : still.layers) {
        for (const FieldTerm& term : layer.terms)
            if (is_all_sines(term))
                sine_terms_.push_back({layer.amplitude * term.amplitude, term.blocks});
        std::erase_if(layer.terms, is_all_sines);
    }
    std::erase_if(still.layers, [](const FieldLayer& layer) { return layer.terms.empty(); });
    if (!still.layers.empty())
        other_terms_.emplace(std::move(still), 0);
}

Samples SliceSampler::sample(const Batch& x, const Batch& y) const {
    Samples sum{};
    sum.value.fill(offset_);
    for (const FieldTerm& term : sine_terms_) {
        Samples product = sample_block(term.blocks[0], x, y);
        if (term.blocks.size() > 1)
            product = multiply(product, sample_block(term.blocks[1], x, y));
        const double amplitude = term.amplitude.constant;
        for (int i = 0; i < batch_size; ++i) {
            sum.value[i] += amplitude * product.value[i];
            sum.dx[i] += amplitude * product.dx[i];
            sum.dy[i] += amplitude * product.dy[i];
        }
    }
    for (int i = 0; other_terms_ && i < batch_size; ++i) {
        const glm::dvec4 other = other_terms_->gradient({x[i], y[i], 0});
        sum.value[i] += other.w;
        sum.dx[i] += other.x;
        sum.dy[i] += other.y;
    }
    return sum;
}

} // namespace wobbly
