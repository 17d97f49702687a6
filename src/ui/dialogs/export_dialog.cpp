#include "ui/dialogs/export_dialog.hpp"

#include "ui/dialogs/modal.hpp"
#include "ui/widgets/basics.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/slider.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wobbly {
namespace {

struct Format {
    const char* extension;
    int depth;
    bool moves;
    const char* name_ending = "";
};

constexpr const char* format_labels[] = {"PNG, 8 bits", "PNG, 16 bits", "EXR, raw floats",    "MP4 video",
                                         "WebM video",  "GIF",          "Numbered PNG frames"};
constexpr Format formats[] = {{".png", 8, false}, {".png", 16, false}, {".exr", 8, false},        {".mp4", 8, true},
                              {".webm", 8, true}, {".gif", 8, true},   {".png", 8, true, "_%04d"}};

/// Returns whether the job can be done.
bool show_cautions(const RenderJob& job) {
    try {
        check_job(job);
    } catch (const UsageError& error) {
        wrapped_text(error.what(), colors::error);
        return false;
    }
    for (const std::string& warning : warnings_of(job)) {
        wrapped_text(warning, colors::warning);
        name_control("warning");
    }
    return true;
}

void side_slider(const char* label, int& value, int initial, float width) {
    slider(label, value,
           {.label = label,
            .help = "In pixels. Double-click to type up to 65536.",
            .range = {64, 8192},
            .limits = {1, max_image_side},
            .initial = static_cast<double>(initial),
            .is_logarithmic = true,
            .width = width});
}

} // namespace

RenderJob ExportDialog::job_for(const Scene& scene, const std::filesystem::path& output) const {
    RenderJob job{scene, output, size_};
    job.depth = formats[format_].depth;
    job.supersampling = supersampling_;
    job.scene.map = is_flat(job.scene) ? map_ : Map::color;
    job.scene.green_down = green_ == 1;
    job.scene.bump = bump_;
    job.fps = fps_;
    if (is_animation(job) && !job.scene.patch.loop)
        job.duration = duration_;
    return job;
}

void ExportDialog::picture_choices(const Scene& scene) {
    row_label("Size");
    side_slider("Width", size_.x, 1920, share_of_row(2));
    ImGui::SameLine();
    side_slider("Height", size_.y, 1080, share_of_row(1));
    row_label("");
    constexpr const char* labels[] = {"720p", "1080p", "4K", "1024²", "4096²"};
    constexpr glm::ivec2 sizes[] = {{1280, 720}, {1920, 1080}, {3840, 2160}, {1024, 1024}, {4096, 4096}};
    int usual = static_cast<int>(std::ranges::find(sizes, size_) - sizes);
    if (segments("sizes", labels, usual))
        size_ = sizes[usual];
    row_label("Smoothing");
    slider("supersampling", supersampling_,
           {"Samples along each side of a pixel",
            "2 smooths edges well, and takes four times as long.",
            {1, max_supersampling},
            {1, max_supersampling},
            1});
    if (!is_flat(scene))
        return;

    row_label("Map");
    constexpr const char* maps[] = {"Colour", "Height", "Normal"};
    constexpr const char* map_help[] = {"As on screen.",
                                        "Linear, from the lower bound to the upper. EXR holds the raw values.",
                                        "From the analytic gradient, in tangent space."};
    segments("map", maps, map_, map_help);
    if (map_ == Map::normal) {
        row_label("Green");
        constexpr const char* greens[] = {"Up: OpenGL", "Down: DirectX"};
        segments("green", greens, green_);
        row_label("");
        slider("bump", bump_, {"Bump", "Multiplies the slopes.", {0, 4}, {-1e6, 1e6}, 1});
    }
    if (scene.patch.tile) {
        row_label("");
        text("The image is exactly one tile.", colors::dim);
    }
}

void ExportDialog::animation_choices(const Patch& patch) {
    row_label("Animation");
    slider("fps", fps_, {"Frames a second", "GIF players keep time best at 25 or 50.", {1, 60}, {1, 1000}, 30});
    row_label("");
    if (patch.loop)
        text(fmt::format("Exactly one loop of {:g} s.", *patch.loop), colors::dim);
    else
        slider("duration", duration_,
               {"Duration", "Switch Loop on for a video with no end.", {1, 60}, {0.1, 1e5}, 5, 1, " s"});
}

bool ExportDialog::show(const Scene& scene, Files& files, Jobs& jobs) {
    if (scene.patch.tile && is_flat(scene) && std::exchange(sized_for_tile_, scene.patch.tile) != scene.patch.tile)
        size_ = size_of({.scene = scene});

    return modal("export", "Export an image or a video", px(470), [&] {
        row_label("Format");
        choice("format", format_labels, format_, share_of_row(1));
        picture_choices(scene);
        const Format& format = formats[format_];
        if (format.moves)
            animation_choices(scene.patch);
        const std::string ending = format.name_ending + std::string(format.extension);
        const bool is_possible = show_cautions(job_for(scene, "This export" + ending)) && !jobs.exporting();
        if (jobs.exporting())
            wrapped_text("Another export is still running.", colors::warning);

        const int pressed = dialog_buttons({"Export…", "Cancel"}, is_possible);
        if (pressed == 0)
            files.ask_where("Export as", "Export", ending, [this, scene, &jobs](const std::filesystem::path& file) {
                jobs.start_export(job_for(scene, file));
            });
        return pressed < 0;
    });
}

} // namespace wobbly
