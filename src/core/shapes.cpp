#include "core/shapes.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>

namespace wobbly {
namespace {

constexpr double noise_deviation = 0.38; // tests/core measures it

double permute(double x) {
    return wrap(x * x * x, noise_modulus);
}

ValueAndSlope table_at(double angle, const WaveTable& table) {
    const auto size = static_cast<double>(table.size());
    const double place = wrap(angle / tau * size, size);
    const auto index = static_cast<std::size_t>(place);
    const double f = place - std::floor(place);
    const double rise = table[(index + 1) % table.size()] - table[index];
    return {table[index] + rise * f * f * (3 - 2 * f), rise * 6 * f * (1 - f) * size / tau};
}

} // namespace

ValueAndSlope shape_at(Shape shape, double angle, const WaveTable& table) {
    switch (shape) {
    case Shape::table: return table_at(angle, table);
    case Shape::rise: return {wrap(angle / tau, 1), 1 / tau};
    case Shape::fall: return {1 - wrap(angle / tau, 1), -1 / tau};
    default: return {std::sin(angle), std::cos(angle)};
    }
}

glm::dvec4 gradient_noise(glm::dvec3 position, glm::dvec3 period) {
    const glm::dvec3 cell = glm::floor(position);
    const glm::dvec3 f = position - cell;
    const glm::dvec3 ease = f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
    const glm::dvec3 ease_slope = 30.0 * f * f * (f - 1.0) * (f - 1.0);

    glm::dvec4 sum{0};
    for (int index = 0; index < 8; ++index) {
        const glm::dvec3 corner(index & 1, (index >> 1) & 1, index >> 2);
        double hash = 0;
        for (int axis = 0; axis < 3; ++axis)
            hash = permute(hash + wrap(wrap(cell[axis] + corner[axis], period[axis]), noise_modulus) + 17);
        const glm::dvec3 gradient = glm::fract(hash * noise_gradient_steps) - 0.5;
        const double ramp = glm::dot(gradient, f - corner);
        const glm::dvec3 w = glm::mix(1.0 - ease, ease, corner);
        const glm::dvec3 w_slope = (2.0 * corner - 1.0) * ease_slope * glm::dvec3(w.y * w.z, w.x * w.z, w.x * w.y);
        sum += glm::dvec4(w.x * w.y * w.z * gradient + ramp * w_slope, w.x * w.y * w.z * ramp);
    }
    return noise_gain * sum;
}

Interval shape_bound(Shape shape, const WaveTable& table) {
    switch (shape) {
    case Shape::sine: return {-1, 1};
    case Shape::table: return {std::ranges::min(table), std::ranges::max(table)};
    // Along each axis the eased distance to the corners is at most 1/2, and a gradient's component at most 1/2.
    case Shape::noise: return {-0.75 * noise_gain, 0.75 * noise_gain};
    default: return {0, 1};
    }
}

double shape_moment(Shape shape, int power, const WaveTable& table) {
    if (shape == Shape::rise || shape == Shape::fall)
        return 1.0 / (power + 1);
    if (shape == Shape::table) {
        constexpr int samples = 64;
        double sum = 0;
        for (int i = 0; i < samples; ++i)
            sum += std::pow(table_at((i + 0.5) * tau / samples, table).value, power);
        return sum / samples;
    }
    // Even moments of a sine are (n-1)!!/n!!. Noise is near enough to normal, with (n-1)!!·σⁿ.
    double moment = power % 2 == 0 ? 1 : 0;
    for (int n = 2; n <= power; n += 2)
        moment *= (n - 1) * (shape == Shape::sine ? 1.0 / n : noise_deviation * noise_deviation);
    return moment;
}

double animator_at(AnimatorShape shape, double turns) {
    const double f = wrap(turns, 1);
    if (shape == AnimatorShape::sine)
        return 0.5 + 0.5 * std::sin(tau * f);
    return shape == AnimatorShape::rise ? f : 1 - f;
}

double animator_swing(AnimatorShape shape, double turns) {
    const double f = wrap(turns, 1);
    if (shape == AnimatorShape::sine)
        return -std::cos(tau * f) / (2 * tau);
    return (shape == AnimatorShape::rise ? 0.5 : -0.5) * f * (f - 1);
}

} // namespace wobbly
