#include "core/range.hpp"

#include <algorithm>
#include <cmath>

namespace wobbly {
namespace {

constexpr double typical_deviations = 2.5;

/// What is known of a quantity. Sums and products take their operands as independent; the bound holds regardless.
struct Spread {
    Interval bound;
    double mean = 0;
    double variance = 0;

    static Spread exactly(double x) { return {{x, x}, x, 0}; }
    double mean_square() const { return variance + mean * mean; }
};

Spread operator+(const Spread& a, const Spread& b) {
    return {{a.bound.low + b.bound.low, a.bound.high + b.bound.high}, a.mean + b.mean, a.variance + b.variance};
}

Spread operator*(const Spread& a, const Spread& b) {
    // The extremes of a product are among the products of the extremes, and var(ab) = var(a)·E[b²] + E[a]²·var(b).
    const auto [low, high] = std::minmax({a.bound.low * b.bound.low, a.bound.low * b.bound.high,
                                          a.bound.high * b.bound.low, a.bound.high * b.bound.high});
    return {{low, high}, a.mean * b.mean, a.variance * b.mean_square() + a.mean * a.mean * b.variance};
}

Spread spread_of(const Signal& signal, const Field& field) {
    Spread sum = Spread::exactly(signal.constant);
    for (const Signal::Product& product : signal.products) {
        Spread value = Spread::exactly(product.factor);
        for (const int index : product.sources) {
            const Source& source = field.sources[index];
            const double variance = source.shape == AnimatorShape::sine ? 1.0 / 8 : 1.0 / 12;
            const bool animated = source.kind == Source::Kind::animator;
            value = value * (animated ? Spread{{0, 1}, 0.5, variance} : Spread::exactly(source.value));
        }
        sum = sum + value;
    }
    return sum;
}

Spread spread_of(const FieldWave& carrier, const WaveTable& table) {
    // A power keeps the order of the shape's extremes, unless it is even and folds them about zero.
    const Interval base = info(carrier.shape).bound(table);
    const auto [low, high] = std::minmax({std::pow(base.low, carrier.power), std::pow(base.high, carrier.power)});
    const double mean = info(carrier.shape).moment(carrier.power, table);
    return {{carrier.power % 2 == 0 && base.contains(0) ? 0 : low, high},
            mean,
            std::max(0.0, info(carrier.shape).moment(2 * carrier.power, table) - mean * mean)};
}

} // namespace

void measure_range(Field& field, RangeMode mode) {
    Spread total = spread_of(field.offset, field);
    for (const auto& [layer_amplitude, terms] : field.layers) {
        Spread sum;
        for (const auto& [amplitude, blocks] : terms) {
            Spread product = spread_of(amplitude, field);
            // A modulator only moves its carrier's phase, so over all phases it changes nothing.
            for (const FieldBlock& block : blocks)
                product = product * spread_of(block.front(), field.table);
            sum = sum + product;
        }
        total = total + spread_of(layer_amplitude, field) * sum;
    }
    field.bound = field.range = total.bound;
    if (mode == RangeMode::typical) {
        const double reach = typical_deviations * std::sqrt(total.variance);
        field.range = {std::max(total.bound.low, total.mean - reach), std::min(total.bound.high, total.mean + reach)};
    }
}

} // namespace wobbly
