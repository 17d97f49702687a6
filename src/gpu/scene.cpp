#include "gpu/scene.hpp"

namespace wobbly {

bool is_flat(const Scene& scene) {
    return !scene.shader && scene.patch.view.kind == ViewKind::field;
}

bool is_heavy(const Scene& scene) {
    return scene.shader || scene.patch.view.kind > ViewKind::graph;
}

bool depends_on_time(const Scene& scene) {
    return !accumulates(scene) || scene.patch.view.warp_from_field;
}

bool accumulates(const Scene& scene) {
    return !scene.shader && scene.patch.view.kind == ViewKind::warp;
}

int strip_height(const View& view, int picture_height) {
    return view.graph_strip && view.kind != ViewKind::graph ? picture_height / 4 : 0;
}

} // namespace wobbly
