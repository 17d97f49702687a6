#include "analysis/refine.hpp"

#include "analysis/search.hpp"
#include "analysis/stages.hpp"
#include "core/random.hpp"

namespace wobbly {
namespace {

constexpr double first_work = 1.5e9;
/// The search works on the average over phases, and the patch's own phases may fall badly. Shorter searches follow
/// until one measures better.
constexpr int retries = 8;
constexpr double retry_work = first_work / 20;

constexpr double size_tolerance = 0.07;

Scores scores_of(const Survey& slice) {
    return {slice.scores.repetition, slice.scores.direction_bias};
}

bool is_improvement(const Survey& before, const Survey& after) {
    const GridScores& was = before.scores;
    const GridScores& is = after.scores;
    const bool same_character = std::abs(after.feature_size / before.feature_size - 1) <= size_tolerance &&
                                after.symmetry.axis.has_value() == before.symmetry.axis.has_value();
    const bool no_worse = is.repetition <= was.repetition && is.direction_bias <= was.direction_bias;
    // A tile or a 1D field holds repetition at 1, so there the gain is in what can be avoided.
    const double gain = was.avoidable_repetition - is.avoidable_repetition + was.direction_bias - is.direction_bias;
    return same_character && no_worse && gain > 0;
}

} // namespace

Refinement refine(const Patch& patch, std::uint64_t seed, const Progress& progress) {
    const Survey before = survey(patch, stage(progress, 0, 0.02));
    Refinement result{patch, scores_of(before), scores_of(before)};
    Random random(seed);
    double from = 0.02;
    for (int attempt = 0; attempt <= retries && !before.is_flat(); ++attempt) {
        const double to = 0.9 + 0.1 * attempt / (retries + 1);
        const double searched = from + 0.97 * (to - from);
        const SearchPlan plan{.seed = random.bits(), .work = attempt == 0 ? first_work : retry_work};
        Patch candidate = search(patch, before, plan, stage(progress, from, searched));
        if (candidate == patch)
            break;
        const Survey after = survey(candidate, stage(progress, searched, to));
        if (is_improvement(before, after)) {
            result.patch = std::move(candidate);
            result.after = scores_of(after);
            break;
        }
        from = to;
    }
    progress(1);
    return result;
}

} // namespace wobbly
