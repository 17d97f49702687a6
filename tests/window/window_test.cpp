// The built program under Xvfb, driven from outside with xdotool, as a user would drive it.
#include "core/evaluator.hpp"
#include "core/resolve.hpp"
#include "io/patch_file.hpp"
#include "platform/child_process.hpp"
#include "support/pictures.hpp"
#include "support/shell.hpp"

#include <gmock/gmock.h>

#include <thread>

namespace wobbly::test {
namespace {

class WindowTest : public testing::Test {
protected:
    /// Opens the window paused, at 1280×720 in the screen's corner. Starting again kills the one before.
    void start(const std::string& arguments = "", const std::string& setup = "", bool pauses = true) {
        program.reset();
        program.emplace(
            std::vector<std::string>{"bash", "-c", shell.preamble() + setup + "\nexec wobbly " + arguments});
        // A search fails outright if any window closes while it runs, so it is repeated.
        ASSERT_TRUE(eventually([&] {
            window = shell.run("xdotool search --onlyvisible --name ' - wobbly$' | tr -d '\\n'").out;
            return !window.empty();
        }));
        send("windowsize " + window + " 1280 720 windowmove " + window + " 0 0 windowfocus --sync " + window);
        if (pauses) {
            send("key space");
            resting_pixels();
        }
    }

    void send(const std::string& actions) { shell("xdotool " + actions); }
    std::string title() { return shell("xdotool getwindowname " + window); }

    /// A part of the picture that no overlay covers, as RGB bytes.
    std::string pixels() {
        return shell("ffmpeg -v error -f x11grab -draw_mouse 0 -video_size 200x100 -i \"$DISPLAY+40,150\" -frames:v 1 "
                     "-f rawvideo -pix_fmt rgb24 -");
    }

    /// The deadline only keeps a failure from hanging.
    static bool eventually(const std::function<bool()>& holds) {
        for (int attempt = 0; attempt < 200; ++attempt) {
            if (holds())
                return true;
            std::this_thread::sleep_for(std::chrono::milliseconds(100));
        }
        return false;
    }

    std::string resting_pixels() {
        std::string last;
        int repeats = 0;
        EXPECT_TRUE(eventually([&] {
            const std::string now = pixels();
            repeats = now == std::exchange(last, now) ? repeats + 1 : 0;
            return repeats >= 4 && now.find_first_not_of('\0') != std::string::npos;
        }));
        return last;
    }

    void drag_wobble_slider() {
        send("mousemove 1000 245 mousedown 1 mousemove 1040 245 mousemove 1100 245 mouseup 1");
    }

    std::string copied_code() {
        shell("echo old | xclip -selection clipboard >/dev/null 2>&1");
        send("key ctrl+c");
        std::string code;
        EXPECT_TRUE(eventually([&] { return (code = shell.run("xclip -o -selection clipboard").out).size() > 10; }));
        return code;
    }

    Shell shell;
    std::optional<ChildProcess> program;
    std::string window;
};

TEST_F(WindowTest, DragUndoCopyAndCompile) {
    start();
    const std::string before = resting_pixels();
    drag_wobble_slider();
    EXPECT_TRUE(eventually([&] { return pixels() != before; }));
    EXPECT_NE(copied_code(), shell("wobbly export opal"));
    send("key ctrl+z");
    EXPECT_TRUE(eventually([&] { return pixels() == before; }));

    const std::string code = copied_code();
    EXPECT_EQ(code, shell("wobbly export opal"));
    const HeadlessContext context;
    const VertexArray no_attributes;
    const Surface surface({1, 1}, Surface::Format::floats);
    const Program compiled("#version 330\nvoid main() { gl_Position = vec4(0.0, 0.0, 0.0, 1.0); }",
                           "#version 330\n" + code +
                               "out vec4 result;\nvoid main() { result = vec4(wobbly(vec3(1.0), 2.0)); }");
    compiled.use();
    glBindVertexArray(no_attributes.id());
    glDrawArrays(GL_POINTS, 0, 1);
    std::vector<float> result;
    surface.read({1, 1}, result);
    EXPECT_NEAR(result[0], Evaluator(resolve(load_patch("opal")), 2).value({1, 1, 1}), 1e-3);
}

TEST_F(WindowTest, PastesAFormulaTypesAValueAndSaves) {
    start();
    shell("echo 'Math.sin(2.5*x − t)' | xclip -selection clipboard >/dev/null 2>&1");
    send("key ctrl+v");
    ASSERT_TRUE(eventually([&] { return title().starts_with('*'); }));
    send("mousemove 1000 245 keydown ctrl click 1 keyup ctrl sleep 1 type PI/2; xdotool key Return");
    send("sleep 1 key ctrl+s sleep 1 type 'my river'; xdotool key Return"); // Its space and r are not shortcuts here.
    ASSERT_TRUE(eventually([&] { return title() == "my river.wobbly - wobbly\n"; })) << title();
    const Patch saved = read_patch_file(shell / "my river.wobbly");
    EXPECT_EQ(saved.layers.at(0).terms.at(0).blocks[0][0], (Wave{.fx = {2.5}, .ft = {-1}}));
    EXPECT_DOUBLE_EQ(saved.wobble.value, std::numbers::pi / 2);
}

TEST_F(WindowTest, OffersTheWorkBackAfterAKill) {
    start();
    drag_wobble_slider();
    resting_pixels();
    const std::string code = copied_code();
    ASSERT_TRUE(eventually([&] { return shell.run("grep -qr '\"wobble\"' ~/.local/state/wobbly").status == 0; }));
    std::this_thread::sleep_for(std::chrono::milliseconds(1500)); // for the autosave after the end of the drag

    start("", "", false);
    send("sleep 1 key Return");
    EXPECT_TRUE(eventually([&] { return title().starts_with('*'); }));
    EXPECT_EQ(copied_code(), code);
}

TEST_F(WindowTest, ReloadsAChangedPatchAsAStepToUndo) {
    shell("wobbly new -o a.wobbly");
    start("a.wobbly");
    const std::string before = resting_pixels();
    shell("wobbly new --seed 2 -o a.wobbly");
    EXPECT_TRUE(eventually([&] { return pixels() != before; }));
    send("key ctrl+z");
    EXPECT_TRUE(eventually([&] { return pixels() == before; }));
}

TEST_F(WindowTest, ReloadsAShaderSavedByRenameAndKeepsTheLastGoodOne) {
    const auto save = [&](const std::string& color) {
        shell("echo 'void mainImage(out vec4 c, in vec2 p) { c = vec4(" + color + "); }' > draft; mv draft a.frag");
    };
    const auto shows = [&](const std::string& rgb) { return eventually([&] { return pixels().starts_with(rgb); }); };
    save("1, 0, 1, 1");
    start("--shader a.frag");
    EXPECT_TRUE(shows({'\xff', 0, '\xff'}));
    save("oops");
    EXPECT_TRUE(resting_pixels().starts_with(std::string{'\xff', 0, '\xff'}));
    save("0, 1, 0, 1");
    EXPECT_TRUE(shows({0, '\xff', 0}));
}

TEST_F(WindowTest, UndoIsOnZInAGermanLayoutAndABrokenHomeDoesNotMatter) {
    // No folder can be made below a file, even by root.
    start("", "setxkbmap de; mkdir -p c/wobbly; echo '{\"recent\": 7,' > c/wobbly/settings.json; touch file;"
              "export XDG_CONFIG_HOME=$PWD/c HOME=$PWD/file");
    send("key r");
    EXPECT_TRUE(eventually([&] { return title().starts_with('*'); }));
    send("key ctrl+29"); // the key that is Y in the US
    EXPECT_TRUE(eventually([&] { return title() == "Opal - wobbly\n"; }));
    shell("setxkbmap us");
}

TEST_F(WindowTest, ExportsAnImageThatOpensAgain) {
    start("silk");
    send("key ctrl+e sleep 1 key Return sleep 1 type out; xdotool key Return");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(shell / "out.png"); }));
    shell("wobbly render out.png -o again.png; cmp out.png again.png");
}

} // namespace
} // namespace wobbly::test
