#include "support/view_cases.hpp"

namespace wobbly::test {
namespace {

TEST(ViewExport, DrawsInShadertoyWhatTheRendererDraws) {
    const std::vector<ExportCase> cases = view_cases(Target::shadertoy);
    const std::vector<Picture> expected = rendered(cases);
    for (std::size_t i = 0; i < cases.size(); ++i) {
        const std::vector<float> rgba = draw_as_shadertoy(cases[i].code, view_pixels, view_time).rgba;
        expect_same_view(cases[i], {rgba.begin(), rgba.end()}, expected[i]);
    }
}

} // namespace
} // namespace wobbly::test
