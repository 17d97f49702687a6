// The real window and its real input queue, driven from inside the process.
#include "core/recipes.hpp"
#include "io/patch_file.hpp"
#include "io/presets.hpp"
#include "platform/memory.hpp"
#include "support/temporary_folder.hpp"
#include "ui/actions.hpp"
#include "ui/app.hpp"
#include "ui/model/edit_actions.hpp"

#include <GLFW/glfw3.h>
#include <gmock/gmock.h>

namespace wobbly {
namespace {

using Kind = InputEvent::Kind;

class AppTest : public testing::Test {
protected:
    AppTest() {
        setenv("XDG_CONFIG_HOME", folder.path().c_str(), 1);
        setenv("XDG_STATE_HOME", folder.path().c_str(), 1);
        app = std::make_unique<App>(window, Settings{});
        adopt_preset(workspace(), presets().front().patch);
        workspace().document.playing = false;
    }

    Workspace& workspace() { return app->workspace(); }
    Patch& patch() { return workspace().patch(); }

    /// Draws until the window would sleep. Returns false if it never would.
    bool settle() {
        app->poll();
        for (int frame = 0; frame < 300 && app->wants_frame(); ++frame)
            app->draw_frame();
        return !app->wants_frame();
    }

    void drag(glm::vec2 from, glm::vec2 to, int mods = 0) {
        window.input.insert(window.input.end(), {{.kind = Kind::move, .amount = from},
                                                 {.kind = Kind::button, .down = true, .mods = mods},
                                                 {.kind = Kind::move, .amount = to},
                                                 {.kind = Kind::button, .mods = mods}});
    }

    test::TemporaryFolder folder;
    Window window{{900, 520}, 1};
    std::unique_ptr<App> app;
};

TEST_F(AppTest, DrawsNothingWhilePausedOrMinimised) {
    EXPECT_TRUE(settle());
    workspace().document.playing = true;
    EXPECT_TRUE(app->wants_frame());
    glfwHideWindow(window.handle());
    EXPECT_FALSE(app->wants_frame());
}

TEST_F(AppTest, ADragIsOneStepAndNoCompileAndShiftIsTenTimesFiner) {
    constexpr glm::vec2 wobble_slider{650, 245};
    settle();
    const int compilations = workspace().renderer.programs().compilations();
    drag(wobble_slider, wobble_slider + glm::vec2(100, 0));
    settle();
    const double coarse = patch().wobble.value - 1;
    EXPECT_GT(coarse, 0.5);
    workspace().document.undo();
    EXPECT_FALSE(workspace().document.can_undo());

    drag(wobble_slider + glm::vec2(20, 0), wobble_slider + glm::vec2(120, 0), GLFW_MOD_SHIFT);
    settle();
    EXPECT_NEAR(patch().wobble.value - 1, coarse / 10, 0.002);
    EXPECT_EQ(workspace().renderer.programs().compilations(), compilations);
}

TEST_F(AppTest, DroppedFilesAreToldApart) {
    const Patch saved = generate_patch({.seed = 7});
    save_patch(folder / "a.wobbly", saved);
    window.dropped = {folder / "a.wobbly"};
    settle();
    EXPECT_EQ(patch(), saved);

    window.dropped = {folder.write("cut.wobbly", folder.read("a.wobbly").substr(0, 200))};
    settle();
    EXPECT_EQ(patch(), saved);
    EXPECT_THAT(workspace().notices.at(0).text, testing::HasSubstr("cut.wobbly"));

    window.dropped = {folder.write("a.txt", "sin(3*x)"),
                      folder.write("a.frag", "void mainImage(out vec4 c, in vec2 p) { c = vec4(1.0); }")};
    settle();
    EXPECT_EQ(patch().layers.at(0).terms.at(0).blocks[0][0].fx.value, 3);
    EXPECT_TRUE(workspace().scene().shader);
}

TEST_F(AppTest, ClosingOrOpeningOverUnsavedChangesAsksFirst) {
    save_patch(folder / "a.wobbly", {});
    run(workspace(), Action::shuffle);
    const Patch unsaved = patch();
    window.dropped = {folder / "a.wobbly"};
    settle();
    EXPECT_TRUE(workspace().question);
    window.input = {{Kind::key, GLFW_KEY_ESCAPE, true}, {Kind::key, GLFW_KEY_ESCAPE, false}};
    settle();
    EXPECT_FALSE(workspace().question);
    EXPECT_EQ(patch(), unsaved);

    window.close_requested = true;
    settle();
    EXPECT_FALSE(workspace().should_quit);
    workspace().question.value().answers.at(1).act();
    EXPECT_TRUE(workspace().should_quit);
}

TEST_F(AppTest, ANewPatchIsNotSavedOverTheFileThatWasOpen) {
    adopt_file(workspace(), folder / "a.wobbly", generate_patch({.seed = 7}));
    run(workspace(), Action::new_patch);
    settle();
    window.input = {{Kind::key, GLFW_KEY_ENTER, true}, {Kind::key, GLFW_KEY_ENTER, false}};
    settle();
    EXPECT_EQ(patch().layers, generate_patch({}).layers);
    EXPECT_FALSE(workspace().document.file());
}

TEST_F(AppTest, KeysDoNotActUnderAMenuAndEscapeClosesIt) {
    const auto press = [&](int key) {
        window.input = {{Kind::key, key, true}, {Kind::key, key, false}};
        settle();
    };
    settle();
    drag({28, 19}, {28, 19});
    settle();
    press('R');
    EXPECT_FALSE(workspace().document.can_undo());
    press(GLFW_KEY_ESCAPE);
    press('R');
    EXPECT_TRUE(workspace().document.can_undo());
}

TEST_F(AppTest, AnUnknownNameTakesItsValueFromThePrompt) {
    take_formula(workspace(), "sin(k*x)", "clipboard");
    EXPECT_EQ(workspace().drawer, Drawer::formula);
    EXPECT_EQ(workspace().formula.error.value().unknown_name(), "k");
    workspace().formula.values["k"] = 4;
    apply_formula(workspace());
    EXPECT_EQ(patch().layers.at(0).terms.at(0).blocks[0][0].fx.value, 4);
}

void random_edit(Workspace& workspace, Random& random) {
    Patch& patch = workspace.patch();
    const int choice = random.below(1000);
    if (choice < 4) {
        workspace.recipe = {static_cast<Form>(random.below(3)), 1 + random.below(5)};
        generate_another(workspace);
    } else if (choice < 8) {
        patch.view.kind = static_cast<ViewKind>(random.below(enum_names<ViewKind>.size()));
    } else if (choice < 10) {
        patch.color.mode = static_cast<ColorMode>(random.below(3));
    } else if (choice < 30) {
        workspace.drawer = static_cast<Drawer>(random.below(4));
        workspace.shows_variations = random.chance(0.1);
        patch.view.graph_strip = random.chance(0.2);
        patch.view.field_axes = random.chance(0.2);
    } else if (choice < 250) {
        constexpr Action actions[] = {Action::undo,    Action::undo, Action::redo,
                                      Action::shuffle, Action::play, Action::home};
        run(workspace, actions[random.below(std::size(actions))]);
    } else {
        std::vector<std::pair<Param, Number*>> numbers;
        for_each_number(patch, [&](const Address& at, Number& number) { numbers.emplace_back(at.param, &number); });
        const auto [param, number] = numbers[random.below(static_cast<int>(numbers.size()))];
        number->value = random.between(info(param).slider.low, info(param).slider.high);
    }
    workspace.document.settle(false);
}

TEST_F(AppTest, TenThousandRandomEditsEndWithNoErrorAndNoGrowth) {
    constexpr int edits = 10'000;
    constexpr double mebibyte = 1 << 20;
    Random random(1);
    workspace().random = Random(2);
    std::vector<double> memory;
    for (int edit = 1; edit <= edits; ++edit) {
        random_edit(workspace(), random);
        // Drags anywhere below the menus: on the picture, the transport, the presets and the sliders.
        if (edit % 100 == 0) {
            const glm::vec2 from{random.between(0, 900), random.between(170, 520)};
            drag(from, from + glm::vec2{random.between(-60, 60), random.between(-60, 60)});
        }
        if (edit % 8 == 0) {
            workspace().file_request.reset();
            app->poll();
            app->draw_frame();
            ASSERT_EQ(glGetError(), GL_NO_ERROR) << edit;
            ASSERT_TRUE(std::ranges::none_of(workspace().notices, &Notice::is_error))
                << workspace().notices.back().text;
        }
        if (edit % 500 == 0)
            memory.push_back(static_cast<double>(resident_bytes()) / mebibyte);
    }
    RecordProperty("mebibytes", testing::PrintToString(memory));
#ifndef __SANITIZE_ADDRESS__ // which holds on to freed memory
    // The caches have filled by halfway.
    const auto halfway = memory.begin() + std::ssize(memory) / 2;
    EXPECT_LT(*std::max_element(halfway, memory.end()), 1.1 * *std::max_element(memory.begin(), halfway));
    EXPECT_LT(std::ranges::max(memory), 300);
#endif
}

} // namespace
} // namespace wobbly
