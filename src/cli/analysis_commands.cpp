#include "cli/commands.hpp"

#include "analysis/analyze.hpp"
#include "analysis/refine.hpp"
#include "cli/terminal_output.hpp"
#include "io/json/json_text.hpp"
#include "io/patch/patch_json.hpp"

#include <fmt/core.h>

namespace wobbly {
namespace {

void analyze_patch(const Given& given) {
    TerminalProgress progress("analysing");
    const Analysis found = analyze(given.waves("analyze"), std::ref(progress));
    const std::pair<const char*, double> numbers[] = {{"min_bound", found.bound.low},
                                                      {"max_bound", found.bound.high},
                                                      {"min_measured", found.measured.low},
                                                      {"max_measured", found.measured.high},
                                                      {"mean", found.mean},
                                                      {"stddev", found.stddev},
                                                      {"feature_size", found.feature_size},
                                                      {"repetition", found.repetition},
                                                      {"direction_bias", found.direction_bias},
                                                      {"sines", found.sines}};
    std::string json = "{\n";
    for (const auto& [key, value] : numbers)
        json += fmt::format("  \"{}\": {},\n", key, value);
    given.write(fmt::format("{}  \"repetition_verdict\": {},\n  \"direction_verdict\": {}\n}}\n", json,
                            json_string(found.repetition_verdict), json_string(found.direction_verdict)));
}

void refine_patch(const Given& given) {
    const auto seed = given.find("--seed");
    const std::uint64_t seed_value = seed ? seed->seed() : 1;
    const Refinement result = [&] {
        TerminalProgress progress("refining");
        return refine(given.waves("refine"), seed_value, std::ref(progress));
    }();
    given.write(patch_to_json(result.patch));
    fmt::print(stderr, "repetition {:.3f} -> {:.3f}, direction bias {:.3f} -> {:.3f}\n", result.before.repetition,
               result.after.repetition, result.before.direction_bias, result.after.direction_bias);
}

} // namespace

Command analyze_command() {
    return {"analyze",
            "Measure range, repetition and direction bias, as JSON",
            {patch_option(), output_option()},
            analyze_patch};
}

Command refine_command() {
    return {"refine",
            "Tune visible repeats and diagonals away",
            {patch_option(), {"--seed", "N", "The same seed gives the same result; by default 1"}, output_option()},
            refine_patch};
}

} // namespace wobbly
