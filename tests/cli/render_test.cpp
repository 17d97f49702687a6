// What `wobbly render` writes, read back by ffmpeg.
#include "support/shell.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <cstring>

namespace wobbly::test {
namespace {

template <class Sample>
std::vector<Sample> decode(const Shell& shell, const std::string& file, const std::string& pixel_format) {
    const std::string bytes = shell("ffmpeg -v error -i " + file + " -f rawvideo -pix_fmt " + pixel_format + " -");
    std::vector<Sample> samples(bytes.size() / sizeof(Sample));
    std::memcpy(samples.data(), bytes.data(), bytes.size());
    return samples;
}

TEST(Render, TheRegionSpansTheOuterEdgesWithYUp) {
    const Shell shell;
    shell(R"(echo '3*sin(x + 2*y + t)' | wobbly import - -o a.wobbly
             wobbly render a.wobbly --size 4x2 --region -1,0,1,3 --time 0.5 --map height --depth 16 -o a.png
             wobbly render a.wobbly --size 4x2 --region -1,0,1,3 --time 0.5 -o a.exr)");
    const auto png = decode<std::uint16_t>(shell, "a.png", "gray16le");
    const auto exr = decode<float>(shell, "a.exr", "grayf32le");
    ASSERT_EQ(png.size(), 8);
    ASSERT_EQ(exr.size(), 8);
    for (int i = 0; i < 8; ++i) {
        const double sine = std::sin(-0.75 + 0.5 * (i % 4) + 2 * (i < 4 ? 2.25 : 0.75) + 0.5);
        EXPECT_NEAR(png[i], 65535 * (0.5 + 0.5 * sine), 1);
        EXPECT_NEAR(exr[i], 3 * sine, 1e-5);
    }
}

TEST(Render, ATiledPatchGivesOneTile) {
    const Shell shell;
    shell(R"(wobbly edit opal --tile 12x6 -o a.wobbly; wobbly render a.wobbly -o tile.png
             wobbly render a.wobbly --region 12,-6,24,0 -o next.png)");
    const auto tile = decode<std::uint8_t>(shell, "tile.png", "rgb24");
    EXPECT_EQ(tile.size(), 1024 * 512 * 3);
    const auto next = decode<std::uint8_t>(shell, "next.png", "rgb24");
    EXPECT_TRUE(std::ranges::equal(tile, next, [](int a, int b) { return std::abs(a - b) <= 1; }));
}

TEST(Render, APictureCarriesItsPatch) {
    const Shell shell;
    EXPECT_EQ(shell("wobbly render breath --size 8x8 --region 0,0,1,1 -o a.png; wobbly edit a.png"),
              shell("wobbly edit breath"));
}

TEST(Render, IsWiderThanAnyTexture) {
    const Shell shell;
    EXPECT_EQ(shell("wobbly render one-sine --view field --size 40000x600 --map height -o a.png;"
                    "ffprobe -v error -show_entries stream=width,height -of csv=p=0 a.png"),
              "40000,600\n");
}

TEST(Render, ASliceOfFramesIsIdenticalAndALoopIsOnePeriod) {
    const Shell shell;
    shell(R"(wobbly edit opal --loop 40 -o a.wobbly; mkdir all part
             wobbly render a.wobbly --size 32x18 --fps 0.25 -o all/frame_%04d.png
             wobbly render a.wobbly --size 32x18 --fps 0.25 --frames 3:4 -o part/frame_%04d.png
             cmp all/frame_0003.png part/frame_0003.png; cmp all/frame_0004.png part/frame_0004.png
             wobbly render a.wobbly --size 32x18 --time 36 -o last.png; cmp last.png all/frame_0009.png)");
    EXPECT_EQ(shell("ls all | wc -l; ls part | wc -l"), "10\n2\n");
    for (const std::string video : {"a.gif", "a.mp4", "a.webm"})
        EXPECT_EQ(shell("wobbly render opal --size 32x18 --fps 10 --duration 1.2 -o " + video +
                        "; ffprobe -v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0 " + video),
                  "12\n");
}

TEST(Render, WithoutFfmpegFramesStillWork) {
    const Shell shell;
    const Shell::Result video = shell.run("PATH=$BUILD wobbly render opal --size 8x8 -o a.mp4");
    EXPECT_EQ(video.status, 1);
    EXPECT_THAT(video.err, testing::HasSubstr("install"));
    shell("PATH=$BUILD wobbly render opal --size 8x8 --frames 0:0 -o f%d.png");
    EXPECT_THAT(shell.names(), testing::ElementsAre("f0.png"));
}

TEST(Render, AFullDiskOrAnInterruptKeepsTheEarlierFile) {
    for (const char* script :
         {"ulimit -f 20; wobbly render opal --size 900x900 -o a.png",
          "wobbly render opal --size 30000x30000 -o a.png & "
          "until compgen -G '.wobbly-*' >/dev/null; do sleep 0.05; done; kill -TERM $!; wait $!"}) {
        const Shell shell;
        shell.write("a.png", "earlier");
        EXPECT_EQ(shell.run(std::string("export MESA_SHADER_CACHE_DISABLE=true; ") + script).status, 1) << script;
        EXPECT_EQ(shell.read("a.png"), "earlier");
        EXPECT_EQ(shell.names().size(), 1);
    }
}

} // namespace
} // namespace wobbly::test
