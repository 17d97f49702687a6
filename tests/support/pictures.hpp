#pragma once

#include "gpu/context.hpp"
#include "gpu/renderer.hpp"

#include <cmath>

namespace wobbly::test {

/// One context and one renderer of each tuning for a whole test program, so that programs are compiled once.
inline Renderer& renderer(Tuning tuning = Tuning::software) {
    static const HeadlessContext context;
    static Renderer renderers[] = {Renderer(make_backend(Tuning::hardware)), Renderer(make_backend(Tuning::software))};
    return renderers[static_cast<int>(tuning)];
}

struct Picture {
    glm::ivec2 size;
    std::vector<float> rgba; ///< from the bottom row up

    glm::dvec3 at(int x, int y) const {
        const float* pixel = &rgba[std::size_t{4} * (y * size.x + x)];
        return {pixel[0], pixel[1], pixel[2]};
    }

    /// Where the flat view has this pixel's middle.
    glm::dvec3 position(const View& view, int x, int y) const {
        const double unit = view.span / size.y;
        return {view.x + (x + 0.5 - size.x / 2.0) * unit, view.y + (y + 0.5 - size.y / 2.0) * unit, view.z};
    }
};

inline Picture draw(const Scene& scene, glm::ivec2 size, Renderer& drawing) {
    Canvas canvas(size, Surface::Format::floats);
    drawing.draw(scene, {size}, canvas);
    Picture picture{size};
    canvas.surface().read(size, picture.rgba);
    return picture;
}

inline Picture draw(const Scene& scene, glm::ivec2 size, Tuning tuning = Tuning::software) {
    return draw(scene, size, renderer(tuning));
}

inline double mean_difference(std::span<const float> a, std::span<const float> b) {
    double sum = a.size() == b.size() ? 0 : HUGE_VAL;
    for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i)
        sum += std::abs(a[i] - b[i]);
    return sum / static_cast<double>(a.size());
}

} // namespace wobbly::test
