#include "codegen/digits.hpp"

#include "core/angles.hpp"
#include "core/oklab.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <numeric>
#include <set>

namespace wobbly {
namespace {

/// The most that rounding one number may move its term, whose own swing is 2. Such errors are independent, so together
/// they stay well under 1e-3 of the range.
constexpr double term_leeway = 3e-4;
/// For the numbers that multiply or shift a whole term or the whole field.
constexpr double level_leeway = 5e-5;
/// About the steepest that a table or noise gets, per radian.
constexpr double steepest_shape = 4;

double with_digits(double value, int digits) {
    if (value == 0)
        return 0;
    const double scale = std::pow(10, digits - 1 - std::floor(std::log10(std::abs(value))));
    return std::round(value * scale) / scale;
}

/// An animator stays within ±1, and a uniform is taken to stay near its tuned value.
double size_of(const std::vector<int>& sources, const Field& field) {
    double size = 1;
    for (const int index : sources)
        if (field.sources[index].kind == Source::Kind::uniform)
            size *= std::max(1.0, std::abs(field.sources[index].value));
    return size;
}

double size_of(const Signal& signal, const Field& field) {
    double size = std::abs(signal.constant);
    for (const Signal::Product& product : signal.products)
        size += std::abs(product.factor) * size_of(product.sources, field);
    return size;
}

/// How many times the contrast and the palette magnify an error of the field.
double color_steepness(const Field& field) {
    const Palette& stops = field.color.palette;
    double steepest = 1;
    for (std::size_t i = 1; field.color.mode == ColorMode::palette && i < stops.size(); ++i)
        steepest =
            std::max(steepest, stop_slope(stops[i - 1], stops[i]) * glm::distance(stops[i - 1].color, stops[i].color));
    return steepest * std::max(1.0, size_of(field.color.gain, field) * field.range.width());
}

class Rounder {
public:
    Rounder(Field& field, Patch patch, Sine sine, bool has_color)
        : field_(field), sine_(sine), keeps_frequencies_(patch.tile || sine == Sine::poly),
          steepness_(has_color ? color_steepness(field) : 1) {
        const View& view = patch.view;
        const double seen = std::max({std::abs(view.x), std::abs(view.y), std::abs(view.z)}) + view.span;
        reach_ = std::max(seen, View{}.span) * size_of(field.scale, field);
        for_each_number(patch, [&](const Address&, const Number& number) {
            for (const double value : {number.value, number.value - pi / 2})
                if (is_decimal(value, 9))
                    typed_.insert(static_cast<float>(std::abs(value)));
        });
    }

    void run() {
        const double leeway = level_leeway / steepness_;
        for (auto& [layer_amplitude, terms] : field_.layers) {
            shorten(layer_amplitude, leeway * size_of(layer_amplitude, field_));
            for (auto& [amplitude, blocks] : terms) {
                shorten(amplitude, leeway * size_of(amplitude, field_));
                for (FieldBlock& block : blocks)
                    shorten(block);
            }
        }
        shorten(field_.offset, leeway * field_.range.width());
        shorten(field_.color.gain, leeway / std::max({-field_.bound.low, field_.bound.high, 1e-30}));
        shorten(field_.color.bias, leeway);
    }

private:
    void shorten(FieldBlock& block) {
        const std::vector<double> magnification = magnifications(block, field_);
        for (std::size_t level = 0; level < block.size(); ++level) {
            const double radians = term_leeway / steepness_ / std::max(1.0, magnification[level]);
            const double unit = angle_unit(block[level].shape, sine_);
            for (Plane& plane : block[level].planes) {
                for (Signal* frequency : {&plane.x, &plane.y, &plane.z})
                    shorten(*frequency, keeps_frequencies_ ? 0 : radians / reach_, unit);
                // The phase of a cosine is written less its quarter turn.
                if (!is_typed(plane.phase.constant - pi / 2))
                    shorten(plane.phase.constant, radians, unit);
                shorten_factors(plane.phase, radians, unit);
            }
            if (level + 1 < block.size())
                shorten(block[level + 1].strength, radians, unit);
        }
    }

    bool is_typed(double value) const { return value == 0 || typed_.contains(static_cast<float>(std::abs(value))); }

    /// The code holds the value times `unit`, so that is what has to be short.
    void shorten(double& value, double leeway, double unit) const {
        const double written = value * unit;
        if (is_typed(written) || is_decimal(written, 5) || is_short_fraction(written))
            return;
        for (int digits = 1; digits < 8; ++digits) {
            if (const double rounded = with_digits(written, digits) / unit; std::abs(rounded - value) <= leeway) {
                value = rounded;
                return;
            }
        }
    }

    void shorten_factors(Signal& signal, double leeway, double unit) const {
        for (Signal::Product& product : signal.products)
            shorten(product.factor, leeway / size_of(product.sources, field_), unit);
    }

    void shorten(Signal& signal, double leeway, double unit = 1) const {
        shorten(signal.constant, leeway, unit);
        shorten_factors(signal, leeway, unit);
    }

    Field& field_;
    Sine sine_;
    bool keeps_frequencies_; ///< A tile would get a seam, and the polynomial would lose the accuracy that it states.
    double steepness_;
    double reach_; ///< how far from the origin the picture has to hold
    std::set<float> typed_;
};

} // namespace

bool is_decimal(double value, int digits) {
    return std::abs(with_digits(value, digits) - value) <= 1e-13 * std::abs(value);
}

bool is_short_fraction(double value) {
    return !is_decimal(value, 9) && is_decimal(1 / value, 4);
}

std::vector<double> magnifications(const FieldBlock& block, const Field& field) {
    std::vector<double> each;
    for (const FieldWave& wave : block) {
        const double outer = each.empty() ? 1 : each.back() * size_of(wave.strength, field);
        each.push_back(outer * wave.power * (wave.shape == Shape::sine ? 1 : steepest_shape));
    }
    return each;
}

double worst_magnification(const Field& field) {
    double worst = 0;
    for (const FieldLayer& layer : field.layers) {
        for (const FieldTerm& term : layer.terms) {
            double sum = 0;
            for (const FieldBlock& block : term.blocks) {
                const std::vector<double> each = magnifications(block, field);
                sum = std::accumulate(each.begin(), each.end(), sum);
            }
            worst = std::max(worst, sum);
        }
    }
    return worst;
}

void drop_needless_digits(Field& field, const Patch& patch, Sine sine, bool has_color) {
    Rounder(field, patch, sine, has_color).run();
}

} // namespace wobbly
