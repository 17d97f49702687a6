#include "analysis/refine.hpp"

#include "analysis/search.hpp"
#include "analysis/stages.hpp"
#include "core/resolve.hpp"

#include <algorithm>

namespace wobbly {
namespace {

// Work is in the units of Prediction::work().
constexpr double first_work = 1.4e9;

// The search sees only the average over phases, and the patch's own may fall badly. Short searches follow until one
// measures better, or they and their measurements have used up the spare work.
constexpr double retry_work = 5e7;
constexpr double spare_work = 1e9;

constexpr double size_tolerance = 0.07;

Scores scores_of(const Survey& slice) {
    return {slice.scores.repetition, slice.scores.direction_bias};
}

double survey_work(const Patch& patch) {
    double per_sample = 150;
    const Field field = resolve(patch);
    for_each_wave(field, [&](const FieldWave& wave) { per_sample += info(wave.shape).has_lattice() ? 1000 : 12; });
    return per_sample * std::pow(square_side * samples_per_feature, 2);
}

bool is_improvement(const Survey& before, const Survey& after) {
    const GridScores& was = before.scores;
    const GridScores& is = after.scores;
    const bool same_character = std::abs(after.feature_size / before.feature_size - 1) <= size_tolerance &&
                                after.symmetry.axis.has_value() == before.symmetry.axis.has_value();
    // A tile or a 1D field holds repetition at 1, so there the change shows only in what can be avoided.
    const std::array gains{was.repetition - is.repetition, was.avoidable_repetition - is.avoidable_repetition,
                           was.direction_bias - is.direction_bias};
    return same_character && std::ranges::min(gains) >= 0 && std::ranges::max(gains) > 0;
}

std::optional<Refinement> improve(const Patch& patch, const Survey& before, std::uint64_t seed,
                                  const Progress& progress) {
    const double measuring = survey_work(patch);
    const int retries = static_cast<int>(spare_work / (retry_work + measuring));
    Search search(patch, before, seed);
    double from = 0;
    for (int attempt = 0; attempt <= retries; ++attempt) {
        // Retries are rare, so they share the last tenth of the progress.
        const double to = 0.9 + 0.1 * attempt / (retries + 1);
        const double work = attempt == 0 ? first_work : retry_work;
        const double searched = std::lerp(from, to, work / (work + measuring));
        Patch candidate = search.anneal(work, stage(progress, from, searched));
        if (candidate == patch)
            break;
        const Survey after = survey(candidate, stage(progress, searched, to));
        if (is_improvement(before, after))
            return Refinement{std::move(candidate), scores_of(before), scores_of(after)};
        search.correct(before, after);
        from = to;
    }
    return std::nullopt;
}

} // namespace

Refinement refine(const Patch& patch, std::uint64_t seed, const Progress& progress) {
    const double measuring = survey_work(patch);
    const double surveyed = measuring / (first_work + 2 * measuring);
    const Survey before = survey(patch, stage(progress, 0, surveyed));
    const std::optional<Refinement> better =
        before.is_flat() ? std::nullopt : improve(patch, before, seed, stage(progress, surveyed, 1));
    progress(1);
    return better.value_or(Refinement{patch, scores_of(before), scores_of(before)});
}

} // namespace wobbly
