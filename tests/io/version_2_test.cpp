#include "core/evaluator.hpp"
#include "core/resolve.hpp"
#include "io/patch/patch_file.hpp"
#include "io/patch/patch_json.hpp"
#include "io/text/text_file.hpp"

#include <gtest/gtest.h>

namespace wobbly {
namespace {

// Users have files like this one. If these tests fail, change the program or the format's version, never the values.
constexpr const char* file = WOBBLY_SOURCE_DIR "/tests/data/version-2.wobbly";

TEST(Version2, ItsPlaneLoopAndSlideKeepTheirValues) {
    const Field field = resolve(read_patch_file(file));
    EXPECT_NEAR(Evaluator(field, 0.5).value({1, 2, 3}), -0.6225698963896946, 1e-9);
    EXPECT_NEAR(Evaluator(field, 2.75).value({-4, 0.25, 7}), 0.4441247258908973, 1e-9);
}

TEST(Version2, ItsShaderOpensWholeAndIsWrittenAsItWas) {
    const Patch patch = read_patch_file(file);
    const std::vector<Number> numbers{{0}, {2}, {0.5}, {0.75}, {4, true, false, Animator{}}, {1, true}};
    EXPECT_EQ(patch.shader.value().numbers, numbers);
    EXPECT_EQ(patch.shader->encoding, Encoding::bytes);
    EXPECT_EQ(patch_to_json(patch), read_text_file(file));
}

} // namespace
} // namespace wobbly
