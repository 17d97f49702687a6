#pragma once

#include "codegen/export.hpp"

#include <imgui.h>

namespace wobbly {

/// Code, highlighted once and drawn many times.
class CodeView {
public:
    CodeView() = default;
    CodeView(std::string_view code, Target target);

    /// Fills what is left of the window.
    void show() const;

private:
    struct Run {
        std::string text;
        ImU32 color;
    };

    std::vector<std::vector<Run>> lines_;
    std::size_t longest_line_ = 0;
};

} // namespace wobbly
