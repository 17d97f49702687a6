#include "codegen/field_body.hpp"

#include "core/angles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace wobbly {
namespace {

Expr power_of(const Expr& base, int power) {
    Expr product = 1;
    for (int n = 0; n < power; ++n)
        product = product * base;
    return product;
}

/// A constant factor goes outside the dot(), where it multiplies one number.
Expr weighted_dot(const Expr& weights, const Expr& a, const Expr& b, int width) {
    if (weights->width == 1)
        return weights * (b.is(1) ? dot(1, a, width) : dot(a, b, width));
    return b.is(1) ? dot(weights, a, width) : dot(weights * a, b, width);
}

/// Of a vector whose other lanes are all the constant zero.
std::optional<int> only_lane_in_use(const Expr& vector) {
    const auto in_use = [](const Expr& lane) { return !lane.is(0); };
    if (vector->op != Expr::Op::vector || std::ranges::count_if(vector->args, in_use) != 1)
        return std::nullopt;
    return static_cast<int>(std::ranges::find_if(vector->args, in_use) - vector->args.begin());
}

} // namespace

NumberReader literals_of(const Plan& plan) {
    return [&plan](int first, int width) {
        return vector_of({plan.numbers.begin() + first, plan.numbers.begin() + first + width});
    };
}

FieldBody::FieldBody(Writer& writer, const Structure& structure, const NumberReader& numbers, Expr position, Expr time)
    : writer_(writer), structure_(structure), numbers_(numbers), maps_(writer, "q"),
      given_position_(std::move(position)), given_time_(std::move(time)) {}

Expr FieldBody::position() {
    if (!position_)
        position_ = structure_.scale.parts.empty() ? given_position_
                                                   : writer_.set("p", read(structure_.scale) * given_position_);
    return *position_;
}

Expr FieldBody::time() {
    if (time_)
        return *time_;
    Expr t = given_time_;
    if (!structure_.speed.parts.empty())
        t = writer_.set("t", read(structure_.speed) * t);
    if (!structure_.loop.parts.empty())
        t = writer_.set("t", builtin(Builtin::mod, {t, read(structure_.loop)}));
    return time_.emplace(t);
}

Expr FieldBody::input(int index) {
    if (const auto known = inputs_.find(index); known != inputs_.end())
        return known->second;
    const Structure::Input& source = structure_.inputs[index];
    const std::string name = identifier(source.address);
    Expr uniform = variable(fmt::format(fmt::runtime(writer_.dialect().uniform), fmt::arg("prefix", writer_.prefix()),
                                        fmt::arg("name", name)));
    if (source.kind == Source::Kind::uniform)
        return uniform;
    // A GPU's own sine may be off by 5e-4, which a rotation would multiply by the distance from the origin.
    if (source.kind == Source::Kind::cosine || source.kind == Source::Kind::sine) {
        const bool is_sine = source.kind == Source::Kind::sine;
        const Expr value = writer_.dialect().is_double
                               ? builtin(is_sine ? Builtin::sin : Builtin::cos, {degree * uniform})
                               : lanewise_call(writer_.prefix() + "_cos", uniform / 360 - (is_sine ? 0.25 : 0));
        return inputs_[index] = writer_.set(name + (is_sine ? "_sine" : "_cosine"), value);
    }

    // The twins of animator_at() and animator_swing().
    const bool is_swing = source.kind == Source::Kind::swing;
    const std::string local = name + "_animator";
    const Expr rate = read(source.rate);
    Expr f = builtin(Builtin::fract, {(rate.is(0) ? rate : rate * time()) + read(source.phase)});
    if (source.shape == AnimatorShape::sine) {
        f = is_swing ? -0.5 / tau * builtin(Builtin::cos, {tau * f}) : 0.5 + 0.5 * builtin(Builtin::sin, {tau * f});
    } else if (is_swing) {
        f = writer_.set(local, f);
        f = (source.shape == AnimatorShape::rise ? 0.5 : -0.5) * f * (f - 1);
    } else if (source.shape == AnimatorShape::fall) {
        f = 1 - f;
    }
    return inputs_[index] = writer_.set(local, f);
}

Expr FieldBody::read(const Slot& slot) {
    Expr sum;
    std::vector<Expr> lone(
        slot.width); // what varies in one lane only: vec2(a, b) reads better than a sum of two vectors
    for (const Slot::Part& part : slot.parts) {
        Expr product = numbers_(part.first, slot.width);
        const std::optional<int> lane = part.sources.empty() ? std::nullopt : only_lane_in_use(product);
        product = lane ? product[*lane] : product;
        for (const int source : part.sources)
            product = product.is(0) ? product : product * input(source);
        Expr& total = lane ? lone[*lane] : sum;
        total = total + product;
    }
    return sum + vector_of(lone);
}

Expr FieldBody::level(const Expr& value) {
    const Expr gain = read(structure_.gain);
    return gain * value + read(structure_.bias);
}

template <class Visit>
void FieldBody::for_each_group(const Visit& visit) {
    for (const auto& [amplitude, groups] : structure_.layers)
        for (const Group& group : groups)
            visit(group, amplitude);
}

Expr FieldBody::weight(const Slot& layer_amplitude) {
    return layer_amplitude.parts.empty() ? 1 : read(layer_amplitude);
}

FieldBody::PerPlane FieldBody::angles(const Wave& wave, const Expr& push, int width) {
    PerPlane result;
    for (const Structure::Plane& plane : wave.planes) {
        std::vector<Column> columns;
        for (int axis = 0; axis < 3; ++axis)
            if (const Expr k = read(plane.position[axis]); !k.is(0))
                columns.push_back({k, position()[axis]});
        if (const Expr omega = read(plane.time); !omega.is(0))
            columns.push_back({omega, time()});
        columns.push_back({read(plane.phase), 1});
        const Expr angle = maps_.sum(columns, width);
        // Noise is pushed along its x and y.
        result.push_back(widen(result.size() < 2 ? angle + push : angle, width));
    }
    return result;
}

FieldBody::PerPlane FieldBody::shifted(const Wave& wave, PerPlane angles, const Expr& radians) const {
    angles.back() = angles.back() + angle_unit(wave.shape, structure_.sine) * radians;
    return angles;
}

Expr FieldBody::noise(const Wave& wave, const PerPlane& angles, bool with_gradient) {
    return call(writer_.prefix() + (with_gradient ? "_noise_gradient" : "_noise"), with_gradient ? 4 : 1,
                {widen(vector_of(angles), 3), widen(read(wave.noise_period), 3)});
}

Expr FieldBody::shape(const Wave& wave, const PerPlane& angles, const std::string& name) {
    const Expr base =
        info(wave.shape).has_lattice() ? noise(wave, angles, false) : code_of(wave.shape).value(calls(wave), angles[0]);
    // pow() of a negative base is undefined.
    return writer_.set(name, power_of(writer_.set(name, base, Naming::if_long), wave.power), Naming::if_long);
}

Expr FieldBody::shape_with_slopes(const Wave& wave, const PerPlane& angles, const std::string& name,
                                  const std::string& slope_name, PerPlane& slopes) {
    Expr base;
    Expr slope;
    if (info(wave.shape).has_lattice()) {
        const Expr n = writer_.set("n", noise(wave, angles, true));
        base = writer_.set(name, n[3]);
        slope = vector_of({n[0], n[1], n[2]});
    } else {
        const Expr u = writer_.set("u", angles[0]);
        base = shape({.shape = wave.shape, .is_cosine = wave.is_cosine}, {u}, name);
        slope = code_of(wave.shape).slope(calls(wave), u);
    }
    // The slope of baseⁿ is n·baseⁿ⁻¹ times that of the base.
    slope = wave.power * power_of(base, wave.power - 1) * slope;
    if (slope->op != Expr::Op::constant)
        slope = writer_.set(slope_name, slope);
    slopes = info(wave.shape).has_lattice() ? PerPlane{slope[0], slope[1], slope[2]} : PerPlane{slope};
    return writer_.set(name, power_of(base, wave.power));
}

Expr FieldBody::push_on_carrier(const Block& block, int width, const std::string& name, const Expr& phase_offset) {
    Expr push;
    for (std::size_t level = block.size() - 1; level > 0; --level) {
        const Wave& wave = block[level];
        const Expr modulator = shape(wave, shifted(wave, angles(wave, push, width), phase_offset), name);
        push = read(wave.strength) * modulator;
    }
    return push;
}

Expr FieldBody::block_value(const Block& block, int width, const std::string& name, const Expr& phase_offset) {
    const Expr push = push_on_carrier(block, width, name, phase_offset);
    return shape(block[0], shifted(block[0], angles(block[0], push, width), phase_offset), name);
}

Expr FieldBody::value(const Expr& phase_offset) {
    Expr sum = read(structure_.offset);
    bool is_first = true;
    for_each_group([&](const Group& group, const Slot& layer_amplitude) {
        if (!std::exchange(is_first, false))
            sum = writer_.set("v", sum, Naming::if_long);
        const Expr a = block_value(group.blocks[0], group.width, "a", phase_offset);
        const Expr b = group.blocks.size() > 1 ? block_value(group.blocks[1], group.width, "b", phase_offset) : 1;
        const Expr amplitude = read(group.amplitude);
        sum = sum + weight(layer_amplitude) * weighted_dot(amplitude, a, b, group.width);
    });
    return sum;
}

Expr FieldBody::along_directions(const Structure::Plane& plane, const Expr& weights, int width) {
    const std::array<Expr, 3> k{read(plane.position[0]), read(plane.position[1]), read(plane.position[2])};
    if (!std::ranges::all_of(k, is_literal))
        return vector_of({dot(k[0], weights, width), dot(k[1], weights, width), dot(k[2], weights, width)});
    std::vector<Column> directions(width);
    for (int lane = 0; lane < width; ++lane)
        directions[lane] = {vector_of({k[0][lane], k[1][lane], k[2][lane]}), weights[lane]};
    // The weights change from wave to wave, so no product of them is worth remembering.
    return LinearMaps(writer_, "dg").sum(directions, 3);
}

Expr FieldBody::add_block_gradient(Expr sum, const Block& block, const std::vector<PerPlane>& slopes, Expr weight,
                                   int width) {
    // The chain rule from the outside in: `weight` is the field's derivative by the wave at this level.
    for (std::size_t level = 0; level < block.size(); ++level) {
        const PerPlane& slope = slopes[level];
        const bool is_noise = info(block[level].shape).has_lattice();
        const Expr w = writer_.set("w", widen(is_noise ? weight : weight * slope[0], width));
        Expr step;
        for (std::size_t plane = 0; plane < slope.size(); ++plane)
            step = step + along_directions(block[level].planes[plane], is_noise ? w * slope[plane] : w, width);
        sum = writer_.set("g", widen(sum + step, 3));
        if (level + 1 < block.size())
            weight = read(block[level + 1].strength) * (is_noise ? w * (slope[0] + slope[1]) : w);
    }
    return sum;
}

Expr FieldBody::gradient() {
    Expr sum = read(structure_.offset);
    Expr gradient;
    for_each_group([&](const Group& group, const Slot& layer_amplitude) {
        // From the inside out, write each wave and keep its slope.
        std::array<Expr, 2> values{1, 1};
        std::array<std::vector<PerPlane>, 2> slopes;
        for (std::size_t b = 0; b < group.blocks.size(); ++b) {
            const Block& block = group.blocks[b];
            const std::string name{"ab"[b]};
            slopes[b].resize(block.size());
            Expr push;
            for (std::size_t level = block.size(); level-- > 0;) {
                values[b] = shape_with_slopes(block[level], angles(block[level], push, group.width), name,
                                              fmt::format("d{}{}", name, level + 1), slopes[b][level]);
                push = read(block[level].strength) * values[b];
            }
        }
        const Expr layer = weight(layer_amplitude);
        const Expr amplitude = read(group.amplitude);
        sum = writer_.set("v", sum + layer * weighted_dot(amplitude, values[0], values[1], group.width));
        // The product rule: each block's gradient counts as much as the other block's value.
        for (std::size_t b = 0; b < group.blocks.size(); ++b)
            gradient = add_block_gradient(gradient, group.blocks[b], slopes[b], layer * amplitude * values[1 - b],
                                          group.width);
    });
    if (!structure_.scale.parts.empty() && !gradient.is(0))
        gradient = writer_.set("g", read(structure_.scale) * gradient);
    return vector_of({gradient[0], gradient[1], gradient[2], sum});
}

Expr FieldBody::carrier_channels() {
    Expr offsets = read(structure_.color_offsets);
    if (structure_.layers.empty())
        return read(structure_.offset);
    offsets = writer_.set("offsets", widen(offsets, 3));

    // With B for the rest of a term, dot(sin(u + δ), B) = cos δ·dot(sin u, B) + sin δ·dot(cos u, B).
    Expr in_phase;
    Expr ahead;
    Expr direct;
    for_each_group([&](const Group& group, const Slot& layer_amplitude) {
        const int width = group.width;
        const Wave& carrier = group.blocks[0][0];
        PerPlane u = angles(carrier, push_on_carrier(group.blocks[0], width, "a", 0), width);
        for (std::size_t plane = 0; plane < u.size(); ++plane)
            u[plane] = writer_.set(u.size() == 1 ? "u" : std::string{'u', "xyz"[plane]}, u[plane]);
        Expr rest = group.blocks.size() > 1 ? block_value(group.blocks[1], width, "b", 0) : 1;
        const Expr layer = weight(layer_amplitude);
        rest = layer * read(group.amplitude) * rest;
        if (rest->op != Expr::Op::constant)
            rest = writer_.set("b", rest);

        if (group.splits_by_identity) {
            in_phase = writer_.set("s", in_phase + dot(calls(carrier).sine(u[0]), rest, width));
            ahead = writer_.set("c", ahead + dot(calls(carrier).cosine(u[0]), rest, width));
            return;
        }
        std::vector<Expr> channels;
        for (const char* name : {"red", "green", "blue"}) {
            const Expr offset = offsets[static_cast<int>(channels.size())];
            channels.push_back(dot(shape(carrier, shifted(carrier, u, offset), name), rest, width));
        }
        direct = writer_.set("rgb", widen(direct + vector_of(channels), 3));
    });
    const bool ready = !structure_.offset_cosines.parts.empty();
    const Expr cosines = ready ? read(structure_.offset_cosines) : builtin(Builtin::cos, {offsets});
    const Expr sines = ready ? read(structure_.offset_sines) : builtin(Builtin::sin, {offsets});
    return read(structure_.offset) + direct + in_phase * cosines + ahead * sines;
}

} // namespace wobbly
