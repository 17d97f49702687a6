#pragma once

#include "analysis/analyze.hpp"
#include "ui/model/workspace.hpp"

namespace wobbly {

/// Histogram, spectrum, autocorrelation and scores. They are measured on another thread whenever the sliders rest.
class AnalysisPane {
public:
    void show(Workspace& workspace);

private:
    void keep_up(Workspace& workspace);

    std::optional<Patch> measured_; ///< or being measured
    std::unique_ptr<Task<Analysis>> task_;
    std::optional<Analysis> result_;
    Texture spectrum_;
    Texture autocorrelation_;
};

} // namespace wobbly
