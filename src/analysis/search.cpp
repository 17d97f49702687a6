#include "analysis/search.hpp"

#include "analysis/moves.hpp"
#include "analysis/prediction.hpp"

namespace wobbly {
namespace {

// Temperatures are relative to the cost, so one schedule suits patches that score 1 and patches that score 0.1.
constexpr double first_temperature = 0.014;
constexpr double last_temperature = 0.0012;

/// Opening a block costs a few moves' work, so it gets many before the next has its turn.
constexpr int moves_per_visit = 32;

// Deep, slow modulation repeats least, but small steps seldom lead there. So a block's first move is a leap to it,
// which is taken even at some cost.
constexpr double first_deepening = 1.5;
constexpr double deepening_allowance = 1.2;

} // namespace

Patch search(const Patch& patch, const Survey& slice, const SearchPlan& plan, const Progress& progress) {
    Prediction prediction(patch, slice);
    const std::vector<BlockPlace>& places = prediction.places();
    const MoveRules rules{.keep_directions = slice.symmetry.axis.has_value(), .strongest = plan.strongest};
    Random random(plan.seed);
    Patch current = patch;
    Patch best = patch;
    double best_cost = HUGE_VAL;

    for (std::size_t visit = 0; !places.empty() && prediction.work() < plan.work; ++visit) {
        const double done = prediction.work() / plan.work;
        progress(done);
        const double temperature = first_temperature * std::pow(last_temperature / first_temperature, done);
        const BlockPlace& place = places[visit % places.size()];
        double cost = prediction.open(visit % places.size());
        best_cost = visit == 0 ? cost : best_cost;
        const auto attempt = [&](Block block, double allowance) {
            if (const std::optional<double> accepted = prediction.offer(block, cost * allowance)) {
                cost = *accepted;
                place.in(current) = std::move(block);
            }
        };
        if (visit < places.size())
            attempt(deepen(patch, place.in(patch), first_deepening, rules), deepening_allowance);
        for (int move = 0; move < moves_per_visit; ++move) {
            // Metropolis's rule, with the die cast first so that a hopeless offer can be dropped part way.
            if (std::optional<Block> block = propose_move(patch, place.in(patch), place.in(current), rules, random))
                attempt(std::move(*block), 1 - temperature * std::log(1 - random.between(0, 1)));
        }
        prediction.close();
        if (cost < best_cost) {
            best_cost = cost;
            best = current;
        }
    }
    return best;
}

} // namespace wobbly
