#pragma once

#include "ui/model/workspace.hpp"
#include "ui/widgets/code_view.hpp"

namespace wobbly {

/// The live export, with its options, Copy and Save.
class CodePane {
public:
    void show(Workspace& workspace);

private:
    void refresh(Workspace& workspace);

    std::optional<std::pair<Patch, ExportOptions>> shown_;
    CodeView view_;
    std::string error_;
    double next_refresh_ = 0;
};

} // namespace wobbly
