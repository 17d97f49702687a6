#include "core/generate.hpp"
#include "io/patch/patch_file.hpp"
#include "ui/app_fixture.hpp"

namespace wobbly::test {
namespace {

using testing::HasSubstr;

TEST_F(AppTest, DrawsNothingWhilePausedOrMinimised) {
    EXPECT_TRUE(settle());
    document().playing = true;
    EXPECT_TRUE(app->wants_frame());
    glfwHideWindow(window.handle());
    EXPECT_FALSE(app->wants_frame());
}

TEST_F(AppTest, ADragIsOneStepAndNoCompileAndShiftIsTenTimesFiner) {
    for (const Tuning tuning : all_of_enum<Tuning>()) {
        start(tuning);
        settle();
        const int compilations = app->renderer().programs().compilations();
        drag("wobble", {100, 0});
        const double coarse = patch().wobble.value - 1;
        EXPECT_GT(coarse, 0.5);
        document().undo();
        EXPECT_FALSE(document().can_undo());

        drag("wobble", {100, 0}, GLFW_MOD_SHIFT);
        EXPECT_NEAR(patch().wobble.value - 1, coarse / 10, 0.002);
        EXPECT_EQ(app->renderer().programs().compilations(), compilations);
    }
}

TEST_F(AppTest, DroppedFilesAreToldApart) {
    const Patch saved = generate_patch({.seed = 7});
    save_patch(folder / "a.wobbly", saved);
    drop(folder / "a.wobbly");
    EXPECT_EQ(patch(), saved);

    drop(folder.write("cut.wobbly", folder.read("a.wobbly").substr(0, 200)));
    EXPECT_EQ(patch(), saved);
    EXPECT_THAT(notices(), HasSubstr("cut.wobbly"));

    drop(folder.write("a.txt", "sin(3*x)"));
    EXPECT_EQ(patch().layers.at(0).terms.at(0).blocks[0][0].fx.value, 3);
}

TEST_F(AppTest, ClosingOverUnsavedChangesAsksFirst) {
    click("Shuffle");
    window.close_requested = true;
    settle();
    EXPECT_FALSE(workspace().should_quit);
    click("Don't save");
    EXPECT_TRUE(workspace().should_quit);
}

TEST_F(AppTest, KeysDoNotActUnderAMenuAndEscapeClosesIt) {
    click("File");
    press('R');
    EXPECT_FALSE(document().can_undo());
    press(GLFW_KEY_ESCAPE);
    press('R');
    EXPECT_TRUE(document().can_undo());
}

} // namespace
} // namespace wobbly::test
