#pragma once

#include "analysis/refine.hpp"
#include "render/render_job.hpp"
#include "ui/model/document.hpp"
#include "ui/model/messages.hpp"
#include "ui/model/task.hpp"
#include "ui/window.hpp"

namespace wobbly {

struct RunningExport {
    Glfw::Window context; ///< hidden; it outlives the task
    std::filesystem::path output;
    std::unique_ptr<Task<void>> task;
};

struct RunningRefine {
    Patch from;
    std::unique_ptr<Task<Refinement>> task;
};

/// The long work that runs on other threads.
class Jobs {
public:
    Jobs(const Window& window, Document& document, Messages& messages)
        : window_(window), document_(document), messages_(messages) {}

    /// Throws UsageError for a job that cannot be done.
    void start_export(const RenderJob& job);
    void start_refining(std::uint64_t seed, NewPushes new_pushes = NewPushes::none);

    /// Acts on the results of those that have ended.
    void collect();

    const std::optional<RunningExport>& exporting() const { return exporting_; }
    const std::optional<RunningRefine>& refining() const { return refining_; }

private:
    void adopt(const Patch& from, const Refinement& result);

    const Window& window_;
    Document& document_;
    Messages& messages_;
    std::optional<RunningExport> exporting_;
    std::optional<RunningRefine> refining_;
};

} // namespace wobbly
