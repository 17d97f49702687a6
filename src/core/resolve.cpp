#include "core/resolve.hpp"

#include "core/motion.hpp"
#include "core/noise.hpp"
#include "core/range.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wobbly {
namespace {

double cells_in(double frequency, double period) {
    return std::max(1.0, std::round(std::abs(frequency) * period / noise_cell));
}

std::string count_of(int count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class Resolver {
public:
    Resolver(Patch patch, Knobs knobs) : patch_(std::move(patch)), knobs_(knobs) {}

    Field run() && {
        if (knobs_ == Knobs::uniforms)
            lift_scale_and_speed();
        if (motions_.emplace(patch_).has_sways()) {
            // An animator runs from 0 to 1.
            const auto wave = [&](Param param, double phase) {
                return 2.0 * add_source(
                                 {Source::Kind::animator, {param}, AnimatorShape::sine, motions_->sway_rate(), phase}) -
                       1.0;
            };
            loop_sine_ = wave(Param::loop_sine, 0);
            loop_cosine_ = wave(Param::loop_cosine, 0.25);
        }
        wobble_ = big_slider(patch_.wobble, Param::wobble);
        field_.offset = signal(patch_.offset, {Param::offset});
        field_.table = patch_.table;
        field_.loop = patch_.loop;
        for (int l = 0; l < std::ssize(patch_.layers); ++l)
            add_layer(patch_.layers[l], l);
        measure_range(field_, patch_.color.range);
        add_coloring();
        add_warnings();
        return std::move(field_);
    }

private:
    /// A layer's scale and rotation: the wave vector k becomes scale·(cos·kx − sin·ky, sin·kx + cos·ky, kz).
    struct Frame {
        Signal scale, cos, sin;

        Plane turn(const Signal& x, const Signal& y, const Signal& z) const {
            return {scale * (cos * x - sin * y), scale * (sin * x + cos * y), scale * z};
        }
    };

    Signal add_source(const Source& source) {
        field_.sources.push_back(source);
        return Signal::of_source(static_cast<int>(field_.sources.size()) - 1);
    }

    Signal add_uniform(const Number& number, const Address& address) {
        return add_source({.kind = Source::Kind::uniform, .address = address, .value = number.value});
    }

    Signal add_animator(Source::Kind kind, const Animator& animator, const Address& address) {
        const double rate = effective_rate(patch_, animator);
        stopped_ += rate == 0 && animator.rate * patch_.speed.value != 0 ? 1 : 0;
        return add_source({kind, address, animator.shape, rate, animator.phase});
    }

    bool is_uniform(const Number& number) const { return number.pinned && knobs_ == Knobs::uniforms; }

    Signal signal(const Number& number, const Address& address) {
        Signal result = is_uniform(number) ? add_uniform(number, address) : number.value;
        if (const auto& animator = number.animator) {
            // What it covers stays about its middle.
            const double reach = effective_reach(patch_, *animator);
            result = result + animator->depth *
                                  (reach * add_animator(Source::Kind::animator, *animator, address) + (1 - reach) / 2);
        }
        return result;
    }

    Signal sway(const Sway& sway) const { return motions_->has_sways() ? sway.at(loop_sine_, loop_cosine_) : 0.0; }

    Signal gain_of(const Wave& wave) const {
        return motions_->has_sways() ? 1.0 + motions_->of(wave).swell * loop_sine_ : 1.0;
    }

    Signal big_slider(Number number, Param param) {
        number.pinned = true;
        return signal(number, {param});
    }

    /// A frequency that fits the tile cannot vary, since the values in between would not fit.
    Signal spatial(const Number& number, const Address& address) {
        if (!patch_.tile)
            return signal(number, address);
        held_ += number.animator || is_uniform(number) ? 1 : 0;
        return number.value;
    }

    /// Leaves the patch at scale and speed 1, with its loop and tile measured in those units.
    void lift_scale_and_speed() {
        field_.scale = big_slider(patch_.scale, Param::scale);
        field_.speed = big_slider(patch_.speed, Param::speed);
        if (patch_.tile)
            *patch_.tile *= patch_.scale.value;
        if (patch_.loop && patch_.speed.value != 0)
            *patch_.loop *= std::abs(patch_.speed.value);
        patch_.scale.value = patch_.speed.value = 1;
    }

    Frame frame_of(const Number& scale, const Number& rotation, int index) {
        Frame frame{patch_.scale.value * spatial(scale, {Param::layer_scale, index})};
        const Address address{Param::layer_rotation, index};
        const double angle = rotation.value;
        if (spatial(rotation, address).varies()) {
            frame.cos = add_source({.kind = Source::Kind::cosine, .address = address, .value = angle});
            frame.sin = add_source({.kind = Source::Kind::sine, .address = address, .value = angle});
        } else {
            // Quarter turns are exact, so that exports have no terms like 6e-17·x.
            const auto tidy = [&](double x) { return std::fmod(angle, 90) == 0 ? std::round(x) : x; };
            frame.cos = tidy(std::cos(angle * degree));
            frame.sin = tidy(std::sin(angle * degree));
        }
        return frame;
    }

    void add_layer(const Layer& layer, int index) {
        const auto audible = [&](const Term& term) { return is_audible(patch_, layer, term); };
        if (std::ranges::none_of(layer.terms, audible))
            return;
        const auto& [scale, rotation, amplitude, terms, mute, solo] = layer;
        const Frame frame = frame_of(scale, rotation, index);
        FieldLayer resolved{signal(amplitude, {Param::layer_amplitude, index})};
        for (int t = 0; t < std::ssize(terms); ++t)
            if (audible(terms[t]))
                resolved.terms.push_back(resolve_term(terms[t], frame, {.layer = index, .term = t}));
        field_.layers.push_back(std::move(resolved));
    }

    FieldTerm resolve_term(const Term& term, const Frame& frame, Address at) {
        FieldTerm resolved{signal(term.amplitude, at.with(Param::amplitude))};
        for (at.block = 0; at.block < std::ssize(term.blocks); ++at.block) {
            resolved.amplitude = resolved.amplitude * gain_of(term.blocks[at.block][0]);
            FieldBlock& block = resolved.blocks.emplace_back();
            for (at.level = 0; at.level < std::ssize(term.blocks[at.block]); ++at.level)
                block.push_back(resolve_wave(term.blocks[at.block][at.level], frame, at));
        }
        return resolved;
    }

    FieldWave resolve_wave(const Wave& wave, const Frame& frame, const Address& at) {
        FieldWave resolved{wave.shape, wave.power};
        const Signal fx = spatial(wave.fx, at.with(Param::fx));
        const Signal fy = spatial(wave.fy, at.with(Param::fy));
        const Signal fz = signal(wave.fz, at.with(Param::fz));
        if (info(wave.shape).has_lattice()) {
            resolved.planes = {frame.turn(fx, 0, 0), frame.turn(0, fy, 0), frame.turn(0, 0, fz)};
            resolved.noise_period = glm::dvec3(noise_modulus);
        } else {
            resolved.planes = {frame.turn(fx, fy, fz)};
        }
        if (patch_.tile)
            fit_tile(resolved, *patch_.tile);
        add_motion(resolved, wave, at);
        if (at.level > 0)
            resolved.strength = wobble_ * signal(wave.strength, at.with(Param::strength)) * gain_of(wave);
        return resolved;
    }

    void fit_tile(FieldWave& wave, glm::dvec2 tile) {
        Plane& first = wave.planes[0];
        if (!info(wave.shape).has_lattice()) {
            const bool had_slope = first.x.constant != 0 || first.y.constant != 0;
            first.x = snap(first.x.constant, tile.x, tau);
            first.y = snap(first.y.constant, tile.y, tau);
            flattened_ += had_slope && first.x.is_zero() && first.y.is_zero() ? 1 : 0;
            return;
        }
        // The lattice has to line up with the tile, so it keeps its density along x and y and loses its rotation.
        Plane& second = wave.planes[1];
        const glm::dvec2 density{std::hypot(first.x.constant, second.x.constant),
                                 std::hypot(first.y.constant, second.y.constant)};
        first = {snap(density.x, tile.x, noise_cell)};
        second = {0, snap(density.y, tile.y, noise_cell)};
        wave.noise_period.x = cells_in(density.x, tile.x);
        wave.noise_period.y = cells_in(density.y, tile.y);
        flattened_ += density != glm::dvec2(0) && first.x.is_zero() && second.y.is_zero() ? 1 : 0;
    }

    void add_motion(FieldWave& resolved, const Wave& wave, const Address& at) {
        const Motion motion = motions_->of(wave);
        Plane& plane = resolved.planes.back();
        plane.t = motion.frequency;
        plane.phase = signal(wave.phase, at.with(Param::phase));
        if (wave.ft.animator)
            plane.phase =
                plane.phase + motion.swing * add_animator(Source::Kind::swing, *wave.ft.animator, at.with(Param::ft));
        if (is_uniform(wave.ft) && patch_.loop)
            ++held_;
        else if (is_uniform(wave.ft))
            plane.t = plane.t - wave.ft.value + add_uniform(wave.ft, at.with(Param::ft));
        plane.phase = plane.phase + sway(motion.phase);
        if (info(wave.shape).has_lattice()) {
            resolved.noise_period.z = std::round(motion.period / noise_cell);
            resolved.planes[0].phase = wave.slide + sway(motion.slide);
        }
        stopped_ += motion.stopped ? 1 : 0;
    }

    void add_coloring() {
        FieldColoring& color = field_.color;
        color.mode = patch_.color.mode;
        color.every_wave = patch_.color.every_wave;
        color.palette = patch_.color.palette;
        std::ranges::stable_sort(color.palette, {}, &Stop::position);

        const double width = field_.range.width();
        color.gain = big_slider(patch_.contrast, Param::contrast) * (width > 1e-30 ? 1 / width : 0);
        color.bias = 0.5 - color.gain * field_.range.middle();
        const Signal shift = big_slider(patch_.color_shift, Param::color_shift);
        if (color.mode != ColorMode::rgb) {
            color.bias = color.bias + 0.5 * shift;
            return;
        }
        for (int channel = 0; channel < 3; ++channel)
            color.offsets[channel] =
                signal(patch_.color.offsets[channel], {.param = Param::color_offset, .channel = channel}) +
                (channel - 1.0) * shift;
    }

    void add_warnings() {
        if (flattened_ > 0)
            field_.warnings.push_back(fmt::format("The tile is so small that snapping flattens {}. Make it larger.",
                                                  count_of(flattened_, "wave")));
        if (stopped_ > 0)
            field_.warnings.push_back(fmt::format(
                "The loop is so short that snapping flattens the motion of {}. Set its length again to keep the pace.",
                count_of(stopped_, "wave")));
        if (held_ > 0)
            field_.warnings.push_back(fmt::format("The loop or tile holds {} still, or it would not stay exact.",
                                                  count_of(held_, "animated or pinned number")));
    }

    Patch patch_;
    Knobs knobs_;
    Field field_;
    std::optional<Motions> motions_;
    Signal loop_sine_, loop_cosine_;
    Signal wobble_;
    int flattened_ = 0;
    int stopped_ = 0;
    int held_ = 0;
};

} // namespace

Field resolve(const Patch& patch, Knobs knobs) {
    Field field = Resolver(patch, knobs).run();
    if (patch.plane != Facing::xy)
        for_each_wave(field, [&](FieldWave& wave) {
            for (Plane& plane : wave.planes)
                std::swap(plane.z, patch.plane == Facing::xz ? plane.y : plane.x);
        });
    return field;
}

Field resolve_picture(const Patch& patch) {
    return Resolver(patch, Knobs::folded).run();
}

} // namespace wobbly
