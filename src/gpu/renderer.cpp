#include "gpu/renderer.hpp"

#include "core/resolve.hpp"
#include "gpu/axes.hpp"
#include "gpu/graph_view.hpp"
#include "gpu/warp_view.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace wobbly {
namespace {

/// Turns a capability on for a scope.
class Enabled {
public:
    explicit Enabled(GLenum capability) : capability_(capability) { glEnable(capability); }
    ~Enabled() { glDisable(capability_); }
    Enabled(const Enabled&) = delete;
    Enabled& operator=(const Enabled&) = delete;

private:
    GLenum capability_;
};

class Overlaying : Enabled {
public:
    Overlaying() : Enabled(GL_BLEND) { glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA); }
};

/// Limits drawing to a share of the surface's rows, and to the rows of the pass's picture.
void cut_rows(const Pass& pass, Interval share) {
    const glm::ivec2 size = pass.surface.size();
    const int low = std::max(static_cast<int>((1 - share.high) * size.y), -pass.framing.corner.y);
    const int high = std::min(static_cast<int>((1 - share.low) * size.y), pass.framing.size.y - pass.framing.corner.y);
    glScissor(0, low, size.x, std::max(0, high - low));
}

void draw_user_shader(const Pass& pass, const ShaderFile& shader) {
    Program& program = pass.programs.use({"screen.vert", "user.frag"}, pass.field, Use::moving, shader);
    program.set("wobbly_corner", glm::vec2(pass.framing.corner));
    program.set("iResolution", glm::vec3(pass.size(), 1));
    program.set("iTime", pass.scene.patch.time);
    program.set("iTimeDelta", 1.0 / 60);
    program.set("iFrame", pass.scene.frame);
    program.set("iMouse", glm::vec4(pass.scene.mouse * pass.size().y));
    draw_screen();
}

void draw_with(const Pass& pass, std::string_view fragment) {
    pass.frame(pass.programs.use({"screen.vert", fragment}, pass.frozen(pass.field), Use::still));
    draw_screen();
}

void draw_data_map(const Pass& pass) {
    const Scene& scene = pass.scene;
    const Shaders shaders{"screen.vert", scene.map == Map::height ? "height_map.frag" : "normal_map.frag"};
    Program& program = pass.frame(pass.programs.use(shaders, pass.frozen(pass.field), Use::still));
    Interval range = scene.map == Map::height ? pass.field.bound : Interval{-1, 1};
    if (range.width() == 0)
        range = {range.low - 1, range.high + 1};
    program.set("map_range", scene.raw ? glm::vec2(0, 1) : glm::vec2(range.low, range.high));
    program.set("map_bump", glm::vec2(scene.bump, scene.green_down ? -scene.bump : scene.bump));
    draw_screen();
}

} // namespace

void Renderer::draw(const Scene& scene, const Framing& framing, Canvas& canvas, Interval share) {
    const Field field = resolve(scene.patch);
    const int strip = scene.map == Map::color ? strip_height(scene.patch.view, framing.size.y) : 0;
    const Pass above{programs_,
                     scene,
                     field,
                     {framing.size - glm::ivec2(0, strip), framing.corner - glm::ivec2(0, strip), framing.ink},
                     canvas.surface};
    draw_view(above, canvas, share);

    if (strip > 0 && share.high == 1) {
        Scene graph{.patch = scene.patch, .extent = above.extent(), .selection = scene.selection};
        graph.patch.view.kind = ViewKind::graph;
        draw_view({programs_, graph, field, {{framing.size.x, strip}, framing.corner, framing.ink}, canvas.surface},
                  canvas, {0, 1});
    }
}

void Renderer::draw_view(const Pass& pass, Canvas& canvas, Interval share) {
    if (accumulates(pass.scene)) {
        if (!canvas.absorbance)
            canvas.absorbance.emplace(canvas.surface.size(), Surface::Format::floats);
        pile_up_warp(pass, *canvas.absorbance, share);
    }
    canvas.surface.bind();
    const Enabled cutting(GL_SCISSOR_TEST);
    cut_rows(pass, accumulates(pass.scene) ? Interval{0, 1} : share);
    if (pass.scene.shader)
        return draw_user_shader(pass, *pass.scene.shader);

    switch (pass.view().kind) {
    case ViewKind::field: return pass.scene.map == Map::color ? draw_flat(pass) : draw_data_map(pass);
    case ViewKind::relief: return draw_with(pass, "relief.frag");
    case ViewKind::sphere: return draw_with(pass, "sphere.frag");
    case ViewKind::clouds: return draw_with(pass, "clouds.frag");
    case ViewKind::warp: return canvas.absorbance ? develop_warp(pass, *canvas.absorbance, share.high) : void();
    case ViewKind::graph: break;
    }
    const Overlaying overlaying;
    draw_graph(pass, labels_);
}

void Renderer::draw_flat(const Pass& pass) {
    draw_with(pass, "field.frag");
    const Overlaying overlaying;
    if (pass.view().field_contours > 0)
        draw_with(pass, "contours.frag");
    if (pass.view().field_axes) {
        const glm::dvec2 low = glm::dvec2(pass.centre()) - pass.extent() / 2.0;
        const glm::dvec2 high = low + pass.extent();
        draw_axes(pass, {{low.x, high.x}, {low.y, high.y}, "x", "y"}, labels_);
    }
}

glm::dvec4 Renderer::sample(const Field& field, glm::dvec3 position, double t) {
    // As in a picture, the shader gets a position near its origin.
    constexpr double neighbourhood = 8;
    const glm::dvec3 origin = glm::round(position / neighbourhood) * neighbourhood;
    if (!one_pixel_)
        one_pixel_.emplace(glm::ivec2(1), Surface::Format::floats);
    one_pixel_->bind();
    programs_.use({"screen.vert", "sample.frag"}, freeze(field, t, origin), Use::still)
        .set("position", glm::vec3(position - origin));
    draw_screen();
    std::vector<float> pixel;
    one_pixel_->read({1, 1}, pixel);
    return {pixel[0], pixel[1], pixel[2], pixel[3]};
}

} // namespace wobbly
