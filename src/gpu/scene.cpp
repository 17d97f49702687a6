#include "gpu/scene.hpp"

#include "core/resolve.hpp"

#include <algorithm>

namespace wobbly {

bool is_flat(const Scene& scene) {
    return !scene.shader && info(scene.patch.view.kind).drawing == Drawing::flat;
}

bool is_heavy(const Scene& scene) {
    return scene.shader || info(scene.patch.view.kind).is_heavy();
}

bool depends_on_time(const Scene& scene) {
    const View& view = scene.patch.view;
    if (scene.shader || (view.graph_over_time && (view.kind == ViewKind::graph || view.graph_strip)))
        return true;
    const Field field = resolve(scene.patch);
    bool moves = std::ranges::any_of(field.sources, [](const Source& source) { return source.rate != 0; });
    for_each_wave(field, [&](const FieldWave& wave) { moves |= !wave.planes.back().t.is_zero(); });
    return moves && (!accumulates(scene) || view.warp_from_field);
}

bool accumulates(const Scene& scene) {
    return !scene.shader && info(scene.patch.view.kind).drawing == Drawing::points;
}

int strip_height(const View& view, int picture_height) {
    return view.graph_strip && view.kind != ViewKind::graph ? picture_height / 4 : 0;
}

} // namespace wobbly
