#include "gpu/pass.hpp"

namespace wobbly {

Program& Pass::frame(Program& program) const {
    program.set("frame_size", glm::vec2(framing.size));
    program.set("frame_corner", glm::vec2(framing.corner));
    program.set("frame_surface", glm::vec2(canvas.size()));
    program.set("frame_ink", framing.ink);
    program.set("frame_extent", glm::vec2(extent()));
    for (const ViewSetting& setting : view_settings())
        if (setting.view == view().kind)
            std::visit([&](auto member) { program.set(setting.key, view().*member); }, setting.member);
    return program;
}

} // namespace wobbly
