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
    enum class Heights { bound, typical, given };

    Map map_for(const Scene& scene) const;
    std::vector<NamedSize> usual_sizes(const Scene& scene) const;
    void size_choices(const Scene& scene);
    void map_choices(const Scene& scene);
    void edge_choices(const Scene& scene);
    void animation_choices(const Patch& patch);
    RenderJob job_for(const Scene& scene, const std::filesystem::path& output) const;

    int format_ = 0;
    glm::ivec2 size_{1920, 1080};
    int supersampling_ = 1;
    bool dithers_ = false;
    Map map_ = Map::color;
    Heights heights_ = Heights::bound;
    Interval given_heights_{-1, 1};
    int green_ = 0;
    double bump_ = 1;
    bool shares_edges_ = false;
    glm::ivec2 chunk_{0};
    int fps_ = 30;
    double duration_ = 5;
    glm::ivec2 sheet_{8, 8};
    std::optional<glm::dvec2> sized_for_tile_;
};

} // namespace wobbly
