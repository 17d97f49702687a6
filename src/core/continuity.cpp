#include "core/continuity.hpp"

#include "core/angles.hpp"
#include "core/resolve.hpp"

namespace wobbly {
namespace {

struct Found {
    std::vector<Address> addresses;
    std::vector<Number*> numbers;
    std::vector<Wave*> waves;
};

Found contents_of(Patch& patch) {
    Found found;
    for_each_number(patch, [&](const Address& address, Number& number) {
        found.addresses.push_back(address);
        found.numbers.push_back(&number);
    });
    for_each_wave(patch, [&](Wave& wave) { found.waves.push_back(&wave); });
    return found;
}

} // namespace

void keep_picture_still(const Patch& before, Patch& after, double t) {
    Patch earlier = before;
    const Found old = contents_of(earlier);
    const Found now = contents_of(after);
    if (old.addresses != now.addresses || before.loop != after.loop)
        return;

    // Animators come first, because a wave's drift depends on the animator of its time frequency.
    for (std::size_t i = 0; i < now.numbers.size(); ++i) {
        const std::optional<Animator>& was = old.numbers[i]->animator;
        std::optional<Animator>& is = now.numbers[i]->animator;
        // A shader's numbers run on its own clock, which Speed and Loop do not touch.
        const auto rate = [&](const Patch& patch, const Animator& animator) {
            return now.addresses[i].param == Param::literal ? animator.rate : effective_rate(patch, animator);
        };
        if (was && is && rate(before, *was) != rate(after, *is))
            is->phase = wrap(is->phase + (rate(before, *was) - rate(after, *is)) * t, 1);
    }
    for (std::size_t i = 0; i < now.waves.size(); ++i) {
        Wave& wave = *now.waves[i];
        const Drift was = drift_of(before, *old.waves[i], t);
        const Drift is = drift_of(after, wave, t);
        if (was.angle != is.angle && wave.shape == old.waves[i]->shape)
            wave.phase.value = wrap(wrap(wave.phase.value + was.angle, was.period) - is.angle, is.period);
    }
}

} // namespace wobbly
