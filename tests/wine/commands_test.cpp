// The program for Windows, run by Wine, against the one for Linux.
#include "support/shell.hpp"

#include <gmock/gmock.h>
#include <stb_image.h>

namespace wobbly::test {
namespace {

using testing::HasSubstr;

class Commands : public testing::Test {
protected:
    /// In the script, `wobbly` is the program for Windows.
    Shell::Result on_windows(const std::string& script) const {
        return shell.run("wobbly() { wine \"$WOBBLY_WINDOWS/wobbly.exe\" \"$@\"; }\n" + script);
    }

    void expect_same_output(const std::string& script) const {
        const Shell::Result windows = on_windows(script);
        const Shell::Result linux = shell.run(script);
        EXPECT_EQ(windows.status, linux.status) << script << "\n" << windows.err;
        EXPECT_EQ(windows.out, linux.out) << script;
        EXPECT_FALSE(linux.out.empty()) << script << "\n" << linux.err;
    }

    std::vector<int> levels_of(const std::string& picture) const {
        int width = 0, height = 0;
        const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
            stbi_load((shell / picture).c_str(), &width, &height, nullptr, 3), stbi_image_free);
        return {pixels.get(), pixels.get() + (pixels ? 3 * width * height : 0)};
    }

    Shell shell;
};

TEST_F(Commands, ASeedGivesTheSamePatch) {
    expect_same_output("for seed in 1 2 3 4294967297 18446744073709551615; do wobbly new --seed $seed;"
                       "wobbly new --seed $seed --octaves 3; wobbly new --seed $seed --terms 9; done");
    expect_same_output("wobbly new --seed 5 | wobbly refine /dev/stdin --seed 3");
}

TEST_F(Commands, EveryPresetAndTargetGivesTheSameCode) {
    expect_same_output("for name in $(wobbly presets); do wobbly export $name; wobbly export $name --target js; done");
    expect_same_output("for target in shadertoy html isf hlsl wgsl godot cpp; do "
                       "wobbly export smoke --target $target; done");
}

TEST_F(Commands, ReadTheSameFromPipesAndFiles) {
    expect_same_output("printf 'Math.sin(2.5*x − t)*cos(y)\\r\\n' | wobbly import -");
    expect_same_output(
        "cp \"$SOURCE/examples/flow.frag\" .; wobbly numbers flow.frag; wobbly export flow.frag --target source");
    expect_same_output("printf '0 0 0 0\\r\\n1.5 -2 3 1e6\\n' | wobbly sample endless | xargs printf '%.9f\\n'");
    expect_same_output("wobbly --version; wobbly render --help");
}

TEST_F(Commands, DrawTheSamePictures) {
    for (const std::string preset : {"opal", "island", "clouds", "smoke"}) {
        ASSERT_EQ(on_windows("wobbly render " + preset + " --size 160x90 -o windows.png").status, 0);
        shell("wobbly render " + preset + " --size 160x90 -o linux.png");
        EXPECT_EQ(levels_of("windows.png").size(), 3U * 160 * 90);
        EXPECT_TRUE(levels_of("windows.png") == levels_of("linux.png")) << preset;
        EXPECT_EQ(shell("wobbly export windows.png"), shell("wobbly export " + preset));
    }
}

TEST_F(Commands, TakeAnyNameAndFindFfmpeg) {
    shell("mkdir 'é 波 🌊'");
    const auto result =
        on_windows("cd é*; wobbly new -o 'волна.wobbly'; for kind in mp4 webm gif; do "
                   "wobbly render волна.wobbly --size 64x36 --duration 1 --fps 10 -o \"映画 &.$kind\"; done;"
                   "wobbly render волна.wobbly --size 8x8 -o ü.exr");
    ASSERT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(shell("LC_ALL=C ls -A é*"), "ü.exr\nволна.wobbly\n映画 &.gif\n映画 &.mp4\n映画 &.webm\n");
    EXPECT_EQ(
        shell("ffprobe -v error -count_frames -show_entries stream=color_space,nb_read_frames -of csv=p=0 é*/*.mp4"),
        "bt709,10\n");
    EXPECT_THAT(on_windows("WINEPATH= wobbly render opal --size 8x8 -o a.mp4").err, HasSubstr("beside wobbly.exe"));
}

TEST_F(Commands, FailWithACauseAndAStatus) {
    const auto missing = on_windows("wobbly export 波.wobbly");
    EXPECT_EQ(missing.status, 1);
    EXPECT_EQ(missing.err, shell.run("wobbly export 波.wobbly").err);
    EXPECT_EQ(on_windows("wine \"$WOBBLY_WINDOWS/wobbly.com\" new --nonsense").status, 2);
    EXPECT_THAT(on_windows("printf '(%.0s' {1..5000} | wobbly import -").err, HasSubstr("deep"));
}

TEST_F(Commands, PrintInAConsole) {
    // Wine makes a console of the terminal that `script` gives it.
    const std::string screen =
        shell("script -qec 'wine \"$WOBBLY_WINDOWS/wobbly.com\" export 波é.wobbly' /dev/null || true");
    EXPECT_THAT(screen, HasSubstr("波"));
    EXPECT_THAT(screen, HasSubstr("é.wobbly"));
}

TEST_F(Commands, TheZipHoldsOneProgramForTheDesktopAndItsLicences) {
    shell("cmake -E tar xf \"$WOBBLY_WINDOWS\"/wobbly-*.zip; mv wobbly-*/* .");
    EXPECT_EQ(shell("wine wobbly.exe --version"), shell("wobbly --version"));
    const std::string headers = shell("x86_64-w64-mingw32-objdump -p wobbly.exe");
    EXPECT_THAT(headers, HasSubstr("(Windows GUI)"));
    EXPECT_THAT(headers, testing::Not(HasSubstr("DLL Name: lib")));
    EXPECT_THAT(headers, HasSubstr("GLFW_ICON"));
    for (const char* file : {"LICENSE", "NOTICES.md", "licences/libglfw3-dev", "licences/libopenexr-dev",
                             "licences/gcc-mingw-w64-base", "licences/Apache-2.0"})
        EXPECT_GT(shell.read(file).size(), 500U) << file;
}

} // namespace
} // namespace wobbly::test
