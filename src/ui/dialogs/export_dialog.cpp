#include "ui/dialogs/export_dialog.hpp"

#include "ui/dialogs/modal.hpp"
#include "ui/widgets/basics.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/slider.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace wobbly {
namespace {

enum class Content { still, heights, video, gif, sheet };

struct Format {
    const char* label;
    const char* ending;
    Content content;
    int depth = 8;
};

constexpr Format formats[] = {{"PNG, 8 bits", ".png", Content::still},
                              {"PNG, 16 bits", ".png", Content::still, 16},
                              {"EXR, raw floats", ".exr", Content::still},
                              {"Raw 16-bit heights, for terrain", ".r16", Content::heights, 16},
                              {"MP4 video", ".mp4", Content::video},
                              {"WebM video", ".webm", Content::video},
                              {"GIF", ".gif", Content::gif},
                              {"Numbered PNG frames", "_%04d.png", Content::video},
                              {"Sprite sheet, PNG", "-sheet.png", Content::sheet}};

bool holds_floats(const Format& format) {
    return std::string_view(format.ending) == ".exr";
}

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

Map ExportDialog::map_for(const Scene& scene) const {
    return formats[format_].content == Content::heights ? Map::height : is_flat(scene) ? map_ : Map::color;
}

RenderJob ExportDialog::job_for(const Scene& scene, const std::filesystem::path& output) const {
    const Format& format = formats[format_];
    RenderJob job{scene, output, size_};
    job.depth = format.depth;
    job.supersampling = supersampling_;
    job.dithers = dithers_ && !holds_floats(format);
    job.scene.map = map_for(scene);
    job.scene.green_down = green_ == 1;
    job.scene.bump = bump_;
    if (job.scene.map == Map::height && !holds_floats(format) && heights_ != Heights::bound)
        job.scene.heights = heights_ == Heights::given ? given_heights_ : heights_of(scene.patch, RangeMode::typical);

    // Heights are of the field, whichever view shows it.
    View& view = job.scene.patch.view;
    view.kind = format.content == Content::heights ? ViewKind::field : view.kind;
    job.shares_edges = shares_edges_ && is_flat(job.scene);
    if (job.shares_edges && !scene.patch.tile && size_.y > 1) {
        view.x += chunk_.x * view.span * (size_.x - 1) / (size_.y - 1);
        view.y += chunk_.y * view.span;
    }

    job.fps = fps_;
    if (format.content == Content::sheet)
        job.sheet = sheet_;
    if ((is_animation(job) || job.sheet) && !scene.patch.loop)
        job.duration = duration_;
    return job;
}

/// The second is the one to start from.
std::vector<NamedSize> ExportDialog::usual_sizes(const Scene& scene) const {
    const Content content = formats[format_].content;
    if (content == Content::gif)
        return {std::begin(gif_sizes), std::end(gif_sizes)};
    if (content == Content::sheet)
        return {{"128²", {128, 128}}, {"256²", {256, 256}}, {"512²", {512, 512}}};
    if (content == Content::heights || (shares_edges_ && is_flat(scene)))
        return {{"513²", {513, 513}}, {"1025²", {1025, 1025}}, {"2049²", {2049, 2049}}, {"4097²", {4097, 4097}}};
    std::vector<NamedSize> sizes(std::begin(screen_sizes), std::end(screen_sizes));
    sizes.insert(sizes.end(), {{"1024²", {1024, 1024}}, {"4096²", {4096, 4096}}});
    return sizes;
}

void ExportDialog::size_choices(const Scene& scene) {
    row_label(formats[format_].content == Content::sheet ? "Frame size" : "Size");
    side_slider("Width", size_.x, 1920, share_of_row(2));
    ImGui::SameLine();
    side_slider("Height", size_.y, 1080, share_of_row(1));

    row_label("");
    const std::vector<NamedSize> sizes = usual_sizes(scene);
    std::vector<const char*> labels(sizes.size());
    std::ranges::transform(sizes, labels.begin(), &NamedSize::name);
    int usual = static_cast<int>(std::ranges::find(sizes, size_, &NamedSize::size) - sizes.begin());
    if (segments("sizes", labels, usual))
        size_ = sizes[usual].size;

    row_label("Smoothing");
    slider("supersampling", supersampling_,
           {.label = "Samples a side",
            .help = "Of each pixel. 2 smooths edges well, and takes four times as long.",
            .range = {1, max_supersampling},
            .limits = {1, max_supersampling},
            .initial = 1,
            .width = share_of_row(2)});
    if (!holds_floats(formats[format_])) {
        ImGui::SameLine();
        checkbox("Dither", dithers_, "A fine grain of half a level, which hides the bands of a smooth picture.");
    }
}

void ExportDialog::map_choices(const Scene& scene) {
    if (formats[format_].content != Content::heights) {
        row_label("Map");
        constexpr const char* maps[] = {"Colour", "Height###Height map", "Normal"};
        constexpr const char* help[] = {"As on screen.", "The field's value, linear. EXR holds it raw.",
                                        "From the analytic gradient, in tangent space."};
        segments("map", maps, map_, help);
    }
    if (map_for(scene) == Map::normal) {
        row_label("Green");
        constexpr const char* greens[] = {"Up: OpenGL", "Down: DirectX"};
        segments("green", greens, green_);
        row_label("");
        slider("bump", bump_, {"Bump", "Multiplies the slopes.", {0, 4}, {-1e6, 1e6}, 1});
    } else if (map_for(scene) == Map::height && !holds_floats(formats[format_])) {
        row_label("Heights");
        constexpr const char* ranges[] = {"Bound", "Typical", "Given"};
        constexpr const char* help[] = {"All that the field can reach. Nothing clips, but many levels go unused.",
                                        "The mean ± 2.5 deviations. It uses the levels well, and rare peaks clip.",
                                        "From and to values of your own."};
        segments("heights", ranges, heights_, help);
        row_label("");
        if (heights_ == Heights::given) {
            slider("low", given_heights_.low,
                   {.label = "From",
                    .help = "The value at level 0.",
                    .range = {-4, 4},
                    .limits = {-1e6, given_heights_.high - 1e-6},
                    .initial = -1,
                    .is_endless = true,
                    .width = share_of_row(2)});
            ImGui::SameLine();
            slider("high", given_heights_.high,
                   {.label = "To",
                    .help = "The value at the top level.",
                    .range = {-4, 4},
                    .limits = {given_heights_.low + 1e-6, 1e6},
                    .initial = 1,
                    .is_endless = true});
        } else {
            const Interval range =
                heights_of(scene.patch, heights_ == Heights::bound ? RangeMode::bound : RangeMode::typical);
            text(fmt::format("From {:.5g} to {:.5g}.", range.low, range.high), colors::dim);
        }
    }
}

void ExportDialog::edge_choices(const Scene& scene) {
    row_label("Edges");
    checkbox("Shared with the next chunk", shares_edges_,
             "The outer pixels lie on the edges, so that neighbouring terrain chunks meet.");
    if (scene.patch.tile) {
        row_label("");
        text("The image is exactly one tile.", colors::dim);
    } else if (shares_edges_) {
        row_label("");
        constexpr const char* help = "Chunk 0, 0 is the middle of the view, as high as the picture.";
        slider("chunk x", chunk_.x,
               {.label = "Chunk across",
                .help = help,
                .range = {-8, 8},
                .limits = {-1000, 1000},
                .width = share_of_row(2)});
        ImGui::SameLine();
        slider("chunk y", chunk_.y, {"Chunk up", help, {-8, 8}, {-1000, 1000}});
    }
}

void ExportDialog::animation_choices(const Patch& patch) {
    row_label("Animation");
    if (formats[format_].content == Content::sheet) {
        constexpr const char* help = "Frames run from the top left, row by row.";
        slider("columns", sheet_.x,
               {.label = "Columns",
                .help = help,
                .range = {1, 16},
                .limits = {1, 256},
                .initial = 8,
                .width = share_of_row(2)});
        ImGui::SameLine();
        slider("rows", sheet_.y, {"Rows", help, {1, 16}, {1, 256}, 8});
    } else {
        slider("fps", fps_, {"Frames a second", "GIF players keep time best at 25 or 50.", {1, 60}, {1, 1000}, 30});
    }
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

    return modal("export", "Export an image or a video", px(490), [&] {
        const glm::ivec2 usual_size = usual_sizes(scene)[1].size;
        row_label("Format");
        std::vector<const char*> labels(std::size(formats));
        std::ranges::transform(formats, labels.begin(), &Format::label);
        choice("format", labels, format_, share_of_row(1));
        const Format& format = formats[format_];

        size_choices(scene);
        if (is_flat(scene) || format.content == Content::heights) {
            map_choices(scene);
            edge_choices(scene);
        }
        if (format.content != Content::still && format.content != Content::heights)
            animation_choices(scene.patch);
        // Another kind of picture starts from a size that suits it.
        if (usual_sizes(scene)[1].size != usual_size)
            size_ = usual_sizes(scene)[1].size;

        const bool is_possible =
            show_cautions(job_for(scene, std::string("This export") + format.ending)) && !jobs.exporting();
        if (jobs.exporting())
            wrapped_text("Another export is still running.", colors::warning);
        const int pressed = dialog_buttons({"Export…", "Cancel"}, is_possible);
        if (pressed == 0)
            files.ask_where(
                "Export as", "Export", format.ending,
                [this, scene, &jobs](const std::filesystem::path& file) { jobs.start_export(job_for(scene, file)); });
        return pressed < 0;
    });
}

} // namespace wobbly
