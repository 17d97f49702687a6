#include "codegen/export.hpp"
#include "core/evaluator.hpp"
#include "core/generate.hpp"
#include "core/resolve.hpp"
#include "formula_checks.hpp"
#include "support/random_patch.hpp"

#include <nlohmann/json.hpp>

#include <clocale>
#include <fstream>

namespace wobbly::test {
namespace {

nlohmann::json shared_cases() {
    return nlohmann::json::parse(std::ifstream(WOBBLY_SOURCE_DIR "/tests/data/formulas.json"));
}

Formula field_of(const Patch& patch) {
    const Field field = resolve(patch);
    return FIELD(Evaluator(field, t).value({x, y, z}));
}

TEST(FormulaCases, AcceptedOnesHaveTheirValues) {
    const nlohmann::json cases = shared_cases();
    ASSERT_FALSE(cases["accepted"].empty());
    for (const nlohmann::json& each : cases["accepted"]) {
        const Formula field = field_of(patch_of(each["text"].get<std::string>()));
        for (std::size_t i = 0; i < cases["points_xyzt"].size(); ++i) {
            const nlohmann::json& p = cases["points_xyzt"][i];
            EXPECT_NEAR(field(p[0], p[1], p[2], p[3]), each["values"][i].get<double>(), 1e-9) << each["name"];
        }
    }
}

TEST(FormulaCases, TheOthersAreRefused) {
    const nlohmann::json cases = shared_cases();
    ASSERT_FALSE(cases["refused"].empty());
    for (const nlohmann::json& each : cases["refused"])
        EXPECT_THROW(patch_of(each["text"].get<std::string>()), FormulaError) << each["cause"];
}

// An export's literals have a float's precision, and angles reach a few hundred.
constexpr double export_tolerance = 1e-3;

TEST(FormulaRoundTrip, ImportOfExportIsTheIdentity) {
    int looping = 0;
    for (std::uint64_t seed = 1; seed <= 300; ++seed) {
        const Patch patch = random_patch(seed, sines_only);
        const std::string code = export_code(patch, {.only = Only::field});
        ASSERT_TRUE(reads_as(code, field_of(patch), {}, export_tolerance)) << "seed " << seed << "\n" << code;
        if (patch.loop && code.find("mod(t") != std::string::npos) {
            EXPECT_NEAR(patch_of(code).loop.value_or(0), *patch.loop, 1e-5) << code;
            ++looping;
        }
    }
    EXPECT_GT(looping, 30);
}

TEST(FormulaRoundTrip, TheLargestPatchFits) {
    Random random(7);
    Patch patch;
    for (std::size_t i = 0; i < max_layers * max_terms; ++i) {
        Term term{.blocks = std::vector<Block>(max_blocks, Block(max_levels))};
        for_each_wave(term, [&](Wave& wave) {
            wave = random_wave(random);
            wave.power = 1 + random.below(max_power);
            wave.strength.value = random.between(0.2, 0.6);
        });
        append_term(patch, term);
        patch.layers.back().rotation.value = random.between(-180, 180);
    }
    const std::string code = export_code(patch, {.only = Only::field});
    ASSERT_TRUE(reads_as(code, field_of(patch), {}, export_tolerance));
    EXPECT_EQ(terms_of(patch_of(code)).size(), max_layers * max_terms);
}

TEST(FormulaLocale, ADecimalCommaChangesNothing) {
    const Patch expected = patch_of("0.25*sin(1.5*x + 2.5e-1)");
    const std::string reason = error_of("sin(x)^0.5").reason();
    ASSERT_TRUE(std::setlocale(LC_ALL, "de_DE.UTF-8")) << "run this through ctest, which provides the locale";
    EXPECT_EQ(patch_of("0.25*sin(1.5*x + 2.5e-1)"), expected);
    EXPECT_EQ(error_of("sin(x)^0.5").reason(), reason);
    std::setlocale(LC_ALL, "C");
}

} // namespace
} // namespace wobbly::test
