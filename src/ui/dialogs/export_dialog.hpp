#pragma once

#include "render/render_job.hpp"
#include "ui/model/files.hpp"
#include "ui/model/jobs.hpp"

namespace wobbly {

/// Sets up a render job, asks for its file, and starts it on another thread. It remembers its choices.
class ExportDialog {
public:
    /// Returns whether it stays open.
    bool show(const Scene& scene, Files& files, Jobs& jobs);

private:
    void picture_choices(const Scene& scene);
    void animation_choices(const Patch& patch);
    RenderJob job_for(const Scene& scene, const std::filesystem::path& output) const;

    int format_ = 0;
    glm::ivec2 size_{1920, 1080};
    int supersampling_ = 1;
    Map map_ = Map::color;
    int green_ = 0;
    double bump_ = 1;
    int fps_ = 30;
    double duration_ = 5;
    std::optional<glm::dvec2> sized_for_tile_;
};

} // namespace wobbly
