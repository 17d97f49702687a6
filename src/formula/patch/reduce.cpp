#include "formula/patch/reduce.hpp"

#include "core/angles.hpp"
#include "formula/patch/identities.hpp"

#include <algorithm>

namespace wobbly::formula {
namespace {

constexpr std::size_t max_patch_terms = max_layers * max_terms;

/// Whether a term could be the push in a phase: strength·wave^n.
bool is_one_wave(const Monomial& term) {
    return term.factors.size() == 1 && term.factors[0].power <= max_power;
}

Number checked(double value, Param param, const char* what, std::size_t at) {
    const Interval limits = info(param).limits;
    if (!limits.contains(value))
        refuse(at, fmt::format("the {} {:g} is out of range; a patch holds {:g} to {:g}", what, value, limits.low,
                               limits.high));
    return {value + 0.0}; // never −0
}

/// The angle of a wave, taken apart.
struct Angle {
    Sum linear; ///< frequencies and phase
    std::vector<Monomial> pushes;

    bool fits() const { return pushes.empty() || (pushes.size() == 1 && is_one_wave(pushes[0])); }
};

class Reducer {
public:
    explicit Reducer(Algebra& algebra) : algebra_(algebra) {}

    Patch run(const Sum& field, std::size_t at) {
        Sum fitted{field.constant};
        for (const Monomial& term : field.terms)
            fitted = algebra_.add(std::move(fitted), fit(term), term.at);
        if (fitted.terms.size() > max_patch_terms)
            refuse(fitted.terms[max_patch_terms].at,
                   fmt::format("the formula has {} terms; a patch holds {}", fitted.terms.size(), max_patch_terms));
        Patch patch;
        patch.offset = checked(fitted.constant, Param::offset, "offset", at);
        for (const Monomial& term : fitted.terms)
            append_term(patch, term_of(term));
        return patch;
    }

private:
    const Angle& angle_of(const Factor& wave) {
        const auto known = angles_.find(wave.atom);
        return known != angles_.end() ? known->second : angles_[wave.atom] = take_apart(algebra_.atom(wave).angle);
    }

    Angle take_apart(const Sum& sum) {
        Angle angle{{sum.constant}};
        for (const Monomial& term : sum.terms) {
            if (term.has_coordinate() && !term.is_simple())
                refuse(term.at, std::ranges::all_of(term.factors, &Factor::is_coordinate)
                                    ? "a product of coordinates is not a wave"
                                    : "a coordinate times a wave is not a wave; a phase can only add the two");
            (term.has_coordinate() ? angle.linear.terms : angle.pushes).push_back(term);
        }
        if (angle.fits())
            return angle;
        // a·sin u + b·cos u is one wave, and so is sin u·cos u.
        Sum merged = as_single_sines(algebra_, {0, angle.pushes});
        if (merged.terms.size() < angle.pushes.size() || !std::ranges::all_of(angle.pushes, is_one_wave)) {
            angle.linear.constant += merged.constant;
            angle.pushes = std::move(merged.terms);
        }
        return angle;
    }

    bool fits(const Monomial& term) {
        std::size_t blocks = 0;
        for (const Factor& factor : term.factors)
            blocks += (factor.power + max_power - 1) / max_power;
        return !term.has_coordinate() && blocks <= max_blocks &&
               std::ranges::all_of(term.factors, [&](const Factor& factor) { return angle_of(factor).fits(); });
    }

    bool fits(const Sum& sum) {
        return std::ranges::all_of(sum.terms, [&](const Monomial& term) { return fits(term); });
    }

    /// A sum of terms that fit, equal to this term.
    Sum fit(const Monomial& term) {
        const auto coordinate = std::ranges::find_if(term.factors, &Factor::is_coordinate);
        if (coordinate != term.factors.end())
            refuse(term.at, fmt::format("the coordinate {} stands outside any wave", "xyzt"[coordinate->atom]));
        if (fits(term))
            return {0, {term}};

        // Keep one factor as written and multiply the others out. Try first the one that would expand the most.
        std::vector<Factor> candidates = term.factors;
        std::ranges::stable_sort(candidates, std::greater{}, [&](const Factor& factor) {
            return std::tuple(algebra_.atom(factor).shape != Shape::sine, angle_of(factor).pushes.size(), factor.power);
        });
        for (const Factor& kept : candidates) {
            Monomial others = term;
            std::erase(others.factors, kept);
            if (others.factors.empty() || !angle_of(kept).fits())
                continue;
            Sum product =
                algebra_.multiply({0, {{1, {kept}, term.at}}}, as_single_sines(algebra_, {0, {others}}), term.at);
            if (fits(product))
                return product;
        }
        // No factor can stay as written: make the whole term single sines, and split those with two pushes.
        Sum spread = share_pushes(term.is_simple() ? Sum{0, {term}} : as_single_sines(algebra_, {0, {term}}));
        if (!fits(spread))
            refuse_term(term);
        return spread;
    }

    /// A sine with two pushes is two terms whose blocks take one push each.
    Sum share_pushes(const Sum& sines) {
        Sum shared{sines.constant};
        for (const Monomial& term : sines.terms) {
            const Angle& angle = angle_of(term.factors[0]);
            Sum replacement{0, {{1, term.factors, term.at}}};
            if (term.is_simple() && algebra_.atom(term.factors[0]).shape == Shape::sine && angle.pushes.size() == 2)
                replacement = sine_of_sum(algebra_, algebra_.add(angle.linear, {0, {angle.pushes[0]}}, term.at),
                                          {0, {angle.pushes[1]}}, term.at);
            shared = algebra_.add(std::move(shared), replacement, term.at, term.weight);
        }
        return shared;
    }

    [[noreturn]] void refuse_term(const Monomial& term) {
        for (const Factor& factor : term.factors)
            if (!angle_of(factor).fits())
                refuse_pushes(factor);
        if (term.factors.size() > max_blocks)
            refuse(term.at, fmt::format("a term is a product of two waves at most, and these {} do not reduce to that",
                                        term.factors.size()));
        refuse(term.at, fmt::format("a wave's power goes up to {}, and this one does not reduce to that", max_power));
    }

    [[noreturn]] void refuse_pushes(const Factor& wave) {
        refuse(algebra_.atom(wave).at,
               "several waves push the phase of this one, and they do not reduce to one modulator");
    }

    Term term_of(const Monomial& monomial) {
        Term term{.amplitude = checked(monomial.weight, Param::amplitude, "amplitude", monomial.at)};
        for (const Factor& factor : monomial.factors)
            for (int left = factor.power; left > 0; left -= max_power)
                term.blocks.push_back(block_of({factor.atom, std::min(left, max_power)}));
        return term;
    }

    /// Follows a wave to the one that pushes its phase, and that one to its own, until a phase has no push.
    Block block_of(Factor factor) {
        Block block;
        for (Number strength;;) {
            const Atom& atom = algebra_.atom(factor);
            if (block.size() == max_levels)
                refuse(atom.at, fmt::format("waves nest {} deep at most, and this one is deeper", max_levels));
            if (atom.truncates)
                refuse(atom.at, "this remainder is no ramp: fmod, and % outside Python, can be negative; "
                                "write mod(a, b) or fract(a)");
            const Angle& angle = angle_of(factor);
            if (!angle.fits())
                refuse_pushes(factor);

            const double radians = atom.shape == Shape::sine ? 1 : tau;
            Wave& wave = block.emplace_back(Wave{.shape = atom.shape, .power = factor.power, .strength = strength});
            wave.phase = checked(radians * angle.linear.constant, Param::phase, "phase", atom.at);
            for (const Monomial& term : angle.linear.terms) {
                const Member<Wave>& member = wave_numbers[term.factors[0].atom];
                wave.*member.number = checked(radians * term.weight, member.param, "frequency", atom.at);
            }
            if (angle.pushes.empty())
                return block;
            strength = checked(radians * angle.pushes[0].weight, Param::strength, "strength", angle.pushes[0].at);
            factor = angle.pushes[0].factors[0];
        }
    }

    Algebra& algebra_;
    std::map<int, Angle> angles_;
};

/// A loop snaps every time frequency, so it is set only if that moves none.
std::optional<double> loop_of(const Patch& patch, const std::vector<double>& periods) {
    for (const double period : periods) {
        bool exact = period >= min_period && period <= max_period;
        for_each_wave(patch, [&](const Wave& wave) {
            const double cycles = wave.ft.value * period / tau;
            exact = exact && std::abs(cycles - std::round(cycles)) <= 1e-12 * std::abs(cycles);
        });
        if (exact)
            return period;
    }
    return std::nullopt;
}

Patch patch_of(Algebra& algebra, const Sum& field, std::size_t at) {
    Reducer reducer(algebra);
    try {
        return reducer.run(algebra.as_falling(field), at);
    } catch (const Refusal& as_written) {
        // Terms that are too many, or do not fit one by one, may still merge: sin²u + cos²u.
        try {
            return reducer.run(as_single_sines(algebra, field), at);
        } catch (const Refusal&) {
            throw Refusal(as_written);
        }
    }
}

} // namespace

Patch reduce_to_patch(Algebra& algebra, const Sum& field, std::size_t at) {
    Patch patch = patch_of(algebra, field, at);
    patch.loop = loop_of(patch, algebra.time_periods());
    return patch;
}

} // namespace wobbly::formula
