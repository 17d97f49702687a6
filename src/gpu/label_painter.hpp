#pragma once

#include "gpu/pass.hpp"

namespace wobbly {

struct Label {
    std::string text;  ///< ASCII
    glm::dvec2 origin; ///< of the baseline, in the picture's pixels
};

/// Draws text into a picture, so that exported graphs have their numbers too.
class LabelPainter {
public:
    LabelPainter();
    ~LabelPainter();

    /// Needs blending of premultiplied colour to be on.
    void draw(const Pass& pass, const std::vector<Label>& labels, double opacity);

private:
    struct Atlas;
    std::unique_ptr<Atlas> atlas_;
    VertexArray layout_;
    Buffer vertices_;
};

} // namespace wobbly
