#pragma once

#include "ui/presenter.hpp"
#include "ui/software/repainter.hpp"

namespace wobbly {

/// Without a GPU, the panels and the screen's copy take much of a frame, and the picture gets what they leave.
class SoftwarePresenter final : public Presenter {
public:
    double picture_budget() const override;
    double present(Window& window, const Frame& frame) override;

private:
    Repainter repainter_;
    bool has_presented_ = false;
    double overhead_seconds_ = 0.012; ///< the part of a frame that is not the picture
};

} // namespace wobbly
