#pragma once

#include "ui/actions.hpp"
#include "ui/frame_pacer.hpp"
#include "ui/widgets/code_view.hpp"

namespace wobbly {

/// The live export, with its options, Copy and Save.
class CodePane {
public:
    void show(const Patch& patch, ExportOptions& options, const Actions& actions, FramePacer& pacer);

private:
    void refresh(const Patch& patch, const ExportOptions& options, FramePacer& pacer);

    std::optional<std::pair<Patch, ExportOptions>> shown_;
    CodeView view_;
    std::string error_;
    double next_refresh_ = 0;
};

} // namespace wobbly
