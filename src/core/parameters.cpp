#include "core/parameters.hpp"

#include "core/angles.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace wobbly {
namespace {

constexpr Interval wide{-1e6, 1e6};

// In the order of Param.
// clang-format off
constexpr ParamInfo table[] = {
    {"scale", "Scale", "Multiplies every spatial frequency: higher is finer.", {0.1, 8}, {1e-4, 1e4}, 1, false},
    {"speed", "Speed", "Multiplies every time frequency and animator rate. The picture never jumps.",
     {-4, 4}, {-1e3, 1e3}, 1, false},
    {"wobble", "Wobble", "Multiplies every modulation strength. At 0 the plain waves come back.",
     {0, 3}, {-100, 100}, 1, false},
    {"contrast", "Contrast", "Stretches the values about the middle of the colour range.", {0, 4}, {-100, 100}, 1, false},
    {"color_shift", "Colour shift", "Spreads the R and B phase offsets apart, or slides the values along the palette.",
     {-1, 1}, {-100, 100}, 0, true},
    {"offset", "Offset", "Added to the field. Colours follow the range, so only raw values change.", {-2, 2}, wide, 0, true},
    {"offset", "Offset", "Added to the phase for this channel. Slightly increasing offsets for R, G and B look best.",
     {-pi, pi}, wide, 0, true},
    {"scale", "Scale", "Multiplies this layer's frequencies. An octave is 2 or 1.618 times the layer before.",
     {0.1, 16}, {1e-4, 1e4}, 1, false},
    {"rotation", "Rotation", "Turns the layer, in degrees. 45° between octaves breaks up diagonals.",
     {-180, 180}, wide, 0, false},
    {"amplitude", "Amplitude", "This layer's weight. An octave has half the weight of the layer before.",
     {-2, 2}, wide, 1, true},
    {"amplitude", "Amplitude", "This term's weight. With more than two waves, try 1 / frequency.", {-2, 2}, wide, 1, true},
    {"fx", "x", "Frequency across the picture. Frequencies look best close but not equal: under 2:1 apart.", {-4, 4}, wide, 0, true},
    {"fy", "y", "Frequency up the picture. Frequencies look best close but not equal: under 2:1 apart.", {-4, 4}, wide, 0, true},
    {"fz", "z", "Frequency through the picture. It shows in the sphere and cloud views, and when the slice moves.",
     {-4, 4}, wide, 0, true},
    {"ft", "t", "Frequency in time. Mixed signs make the pattern morph in place and not scroll.", {-4, 4}, wide, 0, true},
    {"phase", "Phase", "Where the wave starts, in radians. New phases give a new picture of the same character.",
     {0, tau}, wide, 0, true},
    {"strength", "Strength", "How hard this wave pushes the one above it. 2 to 3 is the sweet spot; 0 is no push.",
     {0, 6}, wide, 2.5, true},
    {"rate", "Rate", "Cycles per second. The picture never jumps.", {-2, 2}, {-1e3, 1e3}, 0.1, false},
    {"depth", "Depth", "The number runs from its value to its value plus this.", {-4, 4}, wide, 1, false},
    {"phase", "Phase", "Where the cycle starts, in turns.", {0, 1}, wide, 0, false},
    {"loop_sin", "Loop", "Goes round once in a loop, for the waves that sway.", {0, 1}, wide, 0, false},
    {"loop_cos", "Loop", "A quarter of a loop ahead of loop_sin.", {0, 1}, wide, 0, false},
    {"literal", "Number", "A number in your shader.", {0, 1}, {-3.4e38, 3.4e38}, 0, true},
};
// clang-format on
static_assert(std::size(table) == static_cast<std::size_t>(Param::literal) + 1);

void visit_term(Term& term, Address at, const std::function<void(const Address&, Number&)>& visit) {
    visit(at.with(Param::amplitude), term.amplitude);
    for (at.block = 0; at.block < std::ssize(term.blocks); ++at.block) {
        Block& block = term.blocks[at.block];
        for (at.level = 0; at.level < std::ssize(block); ++at.level) {
            for (const auto& [param, number] : wave_numbers)
                visit(at.with(param), block[at.level].*number);
            if (at.level > 0)
                visit(at.with(Param::strength), block[at.level].strength);
        }
    }
}

} // namespace

const ParamInfo& info(Param param) {
    return table[static_cast<std::size_t>(param)];
}

bool is_big_slider(Param param) {
    return std::ranges::count(big_sliders, param, &Member<Patch>::param) > 0;
}

std::string identifier(const Address& address) {
    const char* key = info(address.param).key;
    if (address.literal >= 0)
        return fmt::format("{}{}", key, address.literal + 1);
    if (address.channel >= 0)
        return fmt::format("{}_{}", key, "rgb"[address.channel]);
    if (address.block >= 0)
        return fmt::format("l{}t{}_{}{}_{}", address.layer + 1, address.term + 1, "ab"[address.block],
                           address.level + 1, key);
    if (address.term >= 0)
        return fmt::format("l{}t{}_{}", address.layer + 1, address.term + 1, key);
    if (address.layer >= 0)
        return fmt::format("l{}_{}", address.layer + 1, key);
    return key;
}

std::string id_of(const Patch& patch, const Address& address) {
    return address.literal >= 0 ? patch.shader->scan->literals[address.literal].id : identifier(address);
}

Role role_of(const Patch& patch, const Address& address) {
    using enum Param;
    const auto is_any = [&](auto... params) { return ((address.param == params) || ...); };
    if (is_any(literal))
        return patch.shader->scan->literals[address.literal].role;
    if (is_any(scale, layer_scale, fx, fy, fz))
        return Role::frequency;
    if (is_any(speed, ft))
        return Role::speed;
    if (is_any(phase, color_offset))
        return Role::phase;
    if (is_any(wobble, strength))
        return Role::strength;
    return is_any(amplitude, layer_amplitude) ? Role::amplitude : Role::other;
}

void for_each_number(Patch& patch, const std::function<void(const Address&, Number&)>& visit) {
    for (const auto& [param, number] : big_sliders)
        visit({param}, patch.*number);
    visit({Param::offset}, patch.offset);
    for (int channel = 0; channel < 3; ++channel)
        visit({.param = Param::color_offset, .channel = channel}, patch.color.offsets[channel]);
    for (int l = 0; l < std::ssize(patch.layers); ++l) {
        Layer& layer = patch.layers[l];
        for (const auto& [param, number] : layer_numbers)
            visit({param, l}, layer.*number);
        for (int t = 0; t < std::ssize(layer.terms); ++t)
            visit_term(layer.terms[t], {.layer = l, .term = t}, visit);
    }
    for (int i = 0; patch.shader && i < std::ssize(patch.shader->numbers); ++i)
        if (patch.shader->scan->literals[i].is_live())
            visit({.param = Param::literal, .literal = i}, patch.shader->numbers[i]);
}

Number* find_number(Patch& patch, const Address& address) {
    Number* found = nullptr;
    for_each_number(patch, [&](const Address& at, Number& number) { found = at == address ? &number : found; });
    return found;
}

} // namespace wobbly
