// The built program under Xvfb, driven from outside with xdotool, as a user would drive it.
#include "core/evaluator.hpp"
#include "core/resolve.hpp"
#include "io/patch/patch_file.hpp"
#include "platform/child_process.hpp"
#include "support/pictures.hpp"
#include "support/shell.hpp"

#include <gmock/gmock.h>

#include <fmt/core.h>
#include <sstream>
#include <thread>

namespace wobbly::test {
namespace {

class WindowTest : public testing::Test {
protected:
    /// Opens the window paused. Starting again kills the one before.
    void start(const std::string& arguments = "", const std::string& setup = "", bool pauses = true) {
        program.reset();
        shell("rm -f controls");
        program.emplace(std::vector<std::string>{"bash", "-c",
                                                 shell.preamble() + "export WOBBLY_FILE_DIALOG=own\n" + setup +
                                                     "\nWOBBLY_CONTROLS=controls exec wobbly " + arguments});
        // A search fails outright if any window closes while it runs, so it is repeated.
        ASSERT_TRUE(eventually([&] {
            window = shell.run("xdotool search --onlyvisible --name ' - wobbly$' | tr -d '\\n'").out;
            return !window.empty();
        }));
        send("windowmove --sync " + window + " 0 0 windowfocus --sync " + window);
        place_of("picture");
        if (pauses) {
            send("key space");
            resting_pixels();
        }
    }

    /// Waits for a control to appear, and returns its middle, as "x y".
    std::string place_of(const std::string& name, int right = 0) {
        std::string place;
        EXPECT_TRUE(eventually([&] {
            std::istringstream lines(shell.read("controls"));
            int x = 0, y = 0, width = 0, height = 0;
            for (std::string found; std::getline(lines >> x >> y >> width >> height >> std::ws, found);)
                place = found == name ? fmt::format("{} {}", x + width / 2 + right, y + height / 2) : place;
            return !place.empty();
        })) << "no control is named "
            << name;
        return place;
    }

    void click(const std::string& name) { send("mousemove " + place_of(name) + " click 1"); }

    /// Into the field of that name, once it has the keyboard, and then Enter.
    void type(const std::string& field, const std::string& text) {
        place_of(field);
        place_of("typing");
        send("type '" + text + "'; xdotool key Return");
    }

    void send(const std::string& actions) { shell("xdotool " + actions); }
    std::string title() { return shell("xdotool getwindowname " + window); }

    /// A part of the picture that no overlay covers, as RGB bytes.
    std::string pixels() {
        return shell("ffmpeg -v error -f x11grab -draw_mouse 0 -video_size 200x100 -i \"$DISPLAY+$(tr ' ' , <<< '" +
                     place_of("picture") +
                     "')\" -frames:v 1 "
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

    void drag(const std::string& name) {
        send(fmt::format("mousemove {} mousedown 1 mousemove {} mousemove {} mouseup 1", place_of(name),
                         place_of(name, 40), place_of(name, 100)));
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

TEST_F(WindowTest, DragUndoCopyAndCompileOnTheHardwarePath) {
    start("", "export WOBBLY_TUNING=hardware");
    const std::string before = resting_pixels();
    drag("wobble");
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
    send("mousemove " + place_of("wobble") + " keydown ctrl click 1 keyup ctrl");
    type("typed", "PI/2");
    ASSERT_TRUE(eventually([&] { return shell.read("controls").find("typing") == std::string::npos; }));
    send("key ctrl+s");
    type("file name", "my river"); // Its space and r are not shortcuts here.
    ASSERT_TRUE(eventually([&] { return title() == "my river.wobbly - wobbly\n"; })) << title();
    const Patch saved = read_patch_file(shell / "my river.wobbly");
    EXPECT_EQ(saved.layers.at(0).terms.at(0).blocks[0][0], (Wave{.fx = {2.5}, .ft = {-1}}));
    EXPECT_DOUBLE_EQ(saved.wobble.value, std::numbers::pi / 2);
}

TEST_F(WindowTest, OffersTheWorkBackAfterAKill) {
    start();
    drag("wobble");
    resting_pixels();
    const std::string code = copied_code();
    const std::string stored =
        "sed -s '1s/.*//; s/\"patch\"://; $d' ~/.local/state/wobbly/recovery/*.json | wobbly export /dev/stdin";
    ASSERT_TRUE(eventually([&] { return shell.run(stored).out == code; }));
    start("", "", false);
    click("Restore");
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
    send("key ctrl+e");
    place_of("Cancel");
    click("Export…");
    type("file name", "out");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(shell / "out.png"); }));
    shell("wobbly render out.png -o again.png; cmp out.png again.png");
}

} // namespace
} // namespace wobbly::test
