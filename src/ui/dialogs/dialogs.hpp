#pragma once

#include "ui/dialogs/export_dialog.hpp"
#include "ui/dialogs/file_dialog.hpp"

namespace wobbly {

/// Shows whichever one dialog the workspace asks for.
class Dialogs {
public:
    void show(Workspace& workspace);

private:
    FileDialog file_;
    ExportDialog export_;
};

} // namespace wobbly
