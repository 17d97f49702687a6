#include "core/field.hpp"

#include "core/noise.hpp"

#include <algorithm>

namespace wobbly {
namespace {

int count_sines(const FieldTerm& term) {
    int count = 0;
    for_each_wave(term, [&](const FieldWave& wave) { count += wave.shape == Shape::sine ? 1 : 0; });
    return count;
}

} // namespace

double Source::at(double t) const {
    switch (kind) {
    case Kind::animator: return animator_at(shape, rate * t + phase);
    case Kind::swing: return animator_swing(shape, rate * t + phase);
    case Kind::cosine: return std::cos(value * degree);
    case Kind::sine: return std::sin(value * degree);
    case Kind::uniform: break;
    }
    return value;
}

double FieldWave::period(std::size_t plane) const {
    return info(shape).has_lattice() ? noise_period[static_cast<int>(plane)] * noise_cell : tau;
}

Field freeze(Field field, double t, glm::dvec3 origin) {
    // Scale and speed come first, since the animators run on the time that the speed gives.
    std::vector<double> values(field.sources.size());
    std::ranges::transform(field.sources, values.begin(), [](const Source& source) { return source.value; });
    const double scale = field.scale.at(values);
    t *= field.speed.at(values);
    std::ranges::transform(field.sources, values.begin(), [t](const Source& source) { return source.at(t); });

    for (Signal* signal : {&field.offset, &field.color.gain, &field.color.bias})
        *signal = signal->at(values);
    for (Signal& offset : field.color.offsets)
        offset = offset.at(values);
    for (auto& [layer_amplitude, terms] : field.layers) {
        layer_amplitude = layer_amplitude.at(values);
        for (auto& [amplitude, blocks] : terms)
            amplitude = amplitude.at(values);
    }
    for_each_wave(field, [&](FieldWave& wave) {
        auto& [shape, power, planes, strength, noise_period] = wave;
        strength = strength.at(values);
        for (std::size_t i = 0; i < planes.size(); ++i) {
            // What time and the origin add to the angle is the same everywhere, so it joins the phase.
            Plane& plane = planes[i];
            const glm::dvec3 k = scale * glm::dvec3(plane.x.at(values), plane.y.at(values), plane.z.at(values));
            const double phase =
                plane.phase.at(values) + plane.t.at(values) * t + k.x * origin.x + k.y * origin.y + k.z * origin.z;
            plane = {k.x, k.y, k.z, 0, wrap(phase, wave.period(i))};
        }
    });
    field.sources.clear();
    field.scale = field.speed = 1;
    field.loop.reset();
    return field;
}

Field advance(Field field, double t, glm::dvec3 origin) {
    for (Source& source : field.sources)
        source.phase = wrap(source.phase + source.rate * t, 1);
    for_each_wave(field, [&](FieldWave& wave) {
        for (std::size_t i = 0; i < wave.planes.size(); ++i) {
            Plane& plane = wave.planes[i];
            plane.phase = plane.phase + plane.t * t + plane.x * origin.x + plane.y * origin.y + plane.z * origin.z;
            plane.phase.constant = wrap(plane.phase.constant, wave.period(i));
        }
    });
    return field;
}

int count_sines(const Field& field) {
    int count = 0;
    for (const auto& [amplitude, terms] : field.layers)
        for (const FieldTerm& term : terms)
            count += count_sines(term);
    return count;
}

int count_color_sines(const Field& field) {
    int count = count_sines(field);
    if (field.color.mode != ColorMode::rgb)
        return count;
    if (field.color.every_wave)
        return 3 * count;
    for (const FieldLayer& layer : field.layers)
        for (const FieldTerm& term : layer.terms)
            if (term.blocks[0][0].shape == Shape::sine)
                count += splits_by_identity(term, field.color) ? 1 : 2;
    return count;
}

bool splits_by_identity(const FieldTerm& term, const FieldColoring& color) {
    const FieldWave& carrier = term.blocks[0][0];
    return !color.every_wave && carrier.shape == Shape::sine && carrier.power == 1;
}

} // namespace wobbly
