#include "codegen/plan.hpp"

#include "codegen/digits.hpp"
#include "core/noise.hpp"
#include "core/oklab.hpp"

#include <algorithm>

namespace wobbly {
namespace {

using Lanes = std::vector<const FieldTerm*>;

bool is_silent(const Signal& signal) {
    return signal.constant == 0 &&
           std::ranges::all_of(signal.products, [](const Signal::Product& product) { return product.factor == 0; });
}

/// Modulation, powers and contrast magnify a sine's error. At 10 times, the quick cosine's still stays under 1e-3
/// of the range. Anything that varies, jumps or has a palette's steep steps is given the accurate one.
bool tolerates_quick_cosine(const Field& field) {
    constexpr double most_magnification = 10;
    const double contrast = std::max(1.0, std::abs(field.color.gain.constant) * field.range.width());
    bool tolerates = field.sources.empty() && field.color.mode != ColorMode::palette;
    for_each_wave(field, [&](const FieldWave& wave) { tolerates &= wave.shape == Shape::sine; });
    return tolerates && contrast * worst_magnification(field) <= most_magnification;
}

/// Noise fills its vectors with the corners of a cell, so it has no lanes to share.
bool can_share_vector(const FieldTerm& a, const FieldTerm& b) {
    const auto alike = [](const FieldWave& u, const FieldWave& v) {
        return u.shape == v.shape && u.power == v.power && !info(u.shape).has_lattice();
    };
    return std::ranges::equal(
        a.blocks, b.blocks, [&](const FieldBlock& u, const FieldBlock& v) { return std::ranges::equal(u, v, alike); });
}

class Planner {
public:
    Planner(const Field& field, Use use, Sine sine) : field_(field), use_(use), sine_(sine) {}

    Plan run() && {
        Structure structure{sine_, use_ == Use::snippet && tolerates_quick_cosine(field_)};
        for (const Source& source : field_.sources)
            structure.inputs.push_back(
                {source.kind, source.address, source.shape, slot({source.rate}), slot({source.phase})});
        if (field_.scale.varies())
            structure.scale = slot({field_.scale});
        if (field_.speed.varies())
            structure.speed = slot({field_.speed});
        if (field_.loop)
            structure.loop = slot({*field_.loop});
        structure.offset = slot({field_.offset});
        for (const FieldLayer& layer : field_.layers)
            structure.layers.push_back(plan_layer(layer));
        for (std::size_t i = 0; uses_table_ && i < field_.table.size(); ++i)
            structure.table.push_back(slot({field_.table[i]}));
        plan_color(structure);
        numbers_.resize((numbers_.size() + 3) / 4 * 4);
        return {std::move(structure), std::move(numbers_)};
    }

private:
    bool is_frozen() const { return use_ == Use::still || use_ == Use::flat; }

    /// Room for `width` numbers within one vec4.
    int reserve(int width) {
        if (numbers_.size() % 4 + width > 4)
            numbers_.resize((numbers_.size() + 3) / 4 * 4);
        numbers_.resize(numbers_.size() + width);
        return static_cast<int>(numbers_.size()) - width;
    }

    Slot slot(const std::vector<Signal>& lanes) {
        const int width = static_cast<int>(lanes.size());
        Slot result{width, {{{}, reserve(width)}}};
        for (int lane = 0; lane < width; ++lane) {
            numbers_[result.parts[0].first + lane] = lanes[lane].constant;
            for (const Signal::Product& product : lanes[lane].products) {
                auto part = std::ranges::find(result.parts, product.sources, &Slot::Part::sources);
                if (part == result.parts.end())
                    part = result.parts.insert(part, {product.sources, reserve(width)});
                numbers_[part->first + lane] = product.factor;
            }
        }
        return result;
    }

    template <class Get>
    Slot gather(const Lanes& terms, const Get& get) {
        std::vector<Signal> lanes;
        for (const FieldTerm* term : terms)
            lanes.push_back(get(*term));
        return slot(lanes);
    }

    Structure::Layer plan_layer(const FieldLayer& layer) {
        const auto& [amplitude, terms] = layer;
        // A snippet's reader wants to see the layer's amplitude; a preview saves the multiplication.
        const bool folds = use_ != Use::snippet;
        Structure::Layer planned{folds ? Slot{} : slot({amplitude})};
        for (const Lanes& lanes : group_terms(terms))
            planned.groups.push_back(plan_group(lanes, folds ? amplitude : 1));
        return planned;
    }

    Structure::Group plan_group(const Lanes& terms, const Signal& folded) {
        Structure::Group group{.width = static_cast<int>(terms.size()),
                               .splits_by_identity = splits_by_identity(*terms[0], field_.color)};
        group.amplitude = gather(terms, [&](const FieldTerm& term) { return folded * term.amplitude; });
        for (std::size_t block = 0; block < terms[0]->blocks.size(); ++block) {
            group.blocks.emplace_back();
            for (std::size_t level = 0; level < terms[0]->blocks[block].size(); ++level)
                group.blocks.back().push_back(plan_wave(terms, block, level));
        }
        return group;
    }

    Structure::Wave plan_wave(const Lanes& terms, std::size_t block, std::size_t level) {
        const FieldWave& model = terms[0]->blocks[block][level];
        const double unit = angle_unit(model.shape, sine_);
        Structure::Wave wave{model.shape, model.power};
        const auto is_typed_cosine = [&](const FieldTerm* term) {
            return is_decimal(term->blocks[block][level].planes[0].phase.constant - pi / 2, 9);
        };
        wave.is_cosine = use_ == Use::snippet && model.shape == Shape::sine && sine_ == Sine::native &&
                         std::ranges::all_of(terms, is_typed_cosine);
        for (std::size_t plane = 0; plane < model.planes.size(); ++plane) {
            const auto column = [&](Signal Plane::*member, double shift = 0) {
                return gather(terms, [&](const FieldTerm& term) {
                    return unit * (term.blocks[block][level].planes[plane].*member) + shift;
                });
            };
            // A cosine is a quarter turn ahead, and the polynomial is one.
            const double shift = wave.is_cosine                                      ? -pi / 2
                                 : model.shape == Shape::sine && sine_ == Sine::poly ? -0.25
                                                                                     : 0;
            wave.planes.push_back(
                {{column(&Plane::x), column(&Plane::y), use_ == Use::flat ? Slot{} : column(&Plane::z)},
                 is_frozen() ? Slot{} : column(&Plane::t),
                 column(&Plane::phase, shift)});
        }
        if (level > 0) {
            const double outer_unit = angle_unit(terms[0]->blocks[block][level - 1].shape, sine_);
            wave.strength =
                gather(terms, [&](const FieldTerm& term) { return outer_unit * term.blocks[block][level].strength; });
        }
        if (info(model.shape).has_lattice())
            wave.noise_period = slot({model.noise_period.x, model.noise_period.y, model.noise_period.z});
        uses_table_ |= info(model.shape).reads_table;
        return wave;
    }

    void plan_color(Structure& structure) {
        const FieldColoring& color = field_.color;
        structure.color_mode = color.mode;
        structure.gain = slot({color.gain});
        structure.bias = slot({color.bias});
        if (color.mode == ColorMode::rgb) {
            const auto& [r, g, b] = color.offsets;
            structure.every_wave = color.every_wave;
            structure.color_offsets = slot({r, g, b});
            if (is_frozen()) {
                structure.offset_cosines = slot({std::cos(r.constant), std::cos(g.constant), std::cos(b.constant)});
                structure.offset_sines = slot({std::sin(r.constant), std::sin(g.constant), std::sin(b.constant)});
            }
        }
        for (std::size_t i = 0; color.mode == ColorMode::palette && i < color.palette.size(); ++i) {
            const glm::dvec3 roots = srgb_to_cone_roots(color.palette[i].color);
            const Stop& from = color.palette[i > 0 ? i - 1 : 0];
            const double slope = stop_slope(from, color.palette[i]);
            structure.palette.push_back(
                {slot({roots.x, roots.y, roots.z}), slot({slope}), slot({-from.position * slope})});
        }
    }

    const Field& field_;
    Use use_;
    Sine sine_;
    std::vector<double> numbers_;
    bool uses_table_ = false;
};

} // namespace

void drop_silent_parts(Field& field) {
    for (auto& [amplitude, terms] : field.layers) {
        std::erase_if(terms, [](const FieldTerm& term) { return is_silent(term.amplitude); });
        for (FieldTerm& term : terms)
            for (FieldBlock& block : term.blocks)
                block.erase(std::find_if(block.begin() + 1, block.end(),
                                         [](const FieldWave& wave) { return is_silent(wave.strength); }),
                            block.end());
    }
    std::erase_if(field.layers,
                  [](const FieldLayer& layer) { return is_silent(layer.amplitude) || layer.terms.empty(); });
}

std::vector<Lanes> group_terms(const std::vector<FieldTerm>& terms) {
    std::vector<Lanes> groups;
    for (const FieldTerm& term : terms) {
        const auto group = std::ranges::find_if(groups, [&](const Lanes& g) { return can_share_vector(*g[0], term); });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(&term);
    }
    return groups;
}

Plan make_plan(Field field, Use use, Sine sine) {
    if (use == Use::snippet)
        drop_silent_parts(field);
    return Planner(field, use, sine).run();
}

double angle_unit(Shape shape, Sine sine) {
    if (info(shape).has_lattice())
        return 1 / noise_cell;
    return shape == Shape::sine && sine == Sine::native ? 1 : 1 / tau;
}

} // namespace wobbly
