#include "ui/model/live_picture.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace wobbly {
namespace {

/// Few, so that a texture is seldom made again.
constexpr double divisors[] = {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 12, 16};

/// A drag does not move in every frame. Sharpening in the gaps would only slow it down.
constexpr int frames_before_sharpening = 3;

double pixels_in(glm::ivec2 size) {
    return static_cast<double>(size.x) * size.y;
}

Canvas& sized(std::optional<Canvas>& canvas, glm::ivec2 size) {
    if (canvas && canvas->size() == size)
        return *canvas;
    return canvas.emplace(size, Surface::Format::bytes);
}

/// On the safe side: the first frame of a view is coarse, not slow.
double guess_seconds_per_work(const Scene& scene) {
    if (accumulates(scene))
        return 1e-6;
    return is_heavy(scene) ? 5e-7 : 5e-9;
}

} // namespace

void LivePicture::update(Renderer& renderer, Scene scene, glm::ivec2 size, double ink, double budget_seconds) {
    if (!depends_on_time(scene))
        scene.patch.time = 0;
    if (scene != scene_ || size != size_ || ink != ink_) {
        if (seconds_per_work_ == 0 || scene.patch.view.kind != scene_.patch.view.kind || scene.shader != scene_.shader)
            seconds_per_work_ = guess_seconds_per_work(scene);
        scene_ = std::move(scene);
        size_ = size;
        ink_ = ink;
        start_over(renderer, budget_seconds);
    } else if (!is_sharp() && ++frames_at_rest_ >= frames_before_sharpening) {
        const double share = 2 * budget_seconds / (seconds_per_work_ * work_in(size_));
        const double until = std::min(1.0, done_ + std::max(share, accumulates(scene_) ? 0 : 2.0 / size_.y));
        draw(renderer, sized(sharp_, size_), {done_, until});
        done_ = until;
    }
}

void LivePicture::start_over(Renderer& renderer, double budget_seconds) {
    // Points look like a picture from about one for each pixel; most of a sheet's fall outside it.
    const double affordable = budget_seconds / seconds_per_work_;
    const double pixels = accumulates(scene_) ? affordable / 3 : affordable;
    const auto fits = [&](double divisor) {
        // Going finer needs room to spare, or the picture would flicker between two sizes.
        return pixels_in(size_) / (divisor * divisor) <= pixels * (divisor < divisor_ ? 0.85 : 1);
    };
    const bool keeps_lines = scene_.patch.view.kind == ViewKind::graph && !scene_.shader;
    divisor_ = keeps_lines ? 1 : *std::find_if(std::begin(divisors), std::end(divisors) - 1, fits);

    const double share = accumulates(scene_) ? std::min(1.0, affordable / work_in(size_)) : 1;
    frames_at_rest_ = 0;
    done_ = 0;
    if (divisor_ > 1)
        return draw(renderer, sized(coarse_, glm::max(glm::round(glm::dvec2(size_) / divisor_), 1.0)), {0, share});
    draw(renderer, sized(sharp_, size_), {0, share});
    done_ = share;
}

void LivePicture::draw(Renderer& renderer, Canvas& canvas, Interval share) {
    const glm::ivec2 size = canvas.size();
    const int compilations = renderer.programs().compilations();
    const auto start = std::chrono::steady_clock::now();
    renderer.draw(scene_, {.size = size, .ink = ink_ * size.y / size_.y}, canvas, share);
    glFinish();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    if (renderer.programs().compilations() != compilations)
        return;
    // One slow frame must not blur the next many, so the estimate moves by a bounded ratio.
    const double ratio = taken.count() / (share.width() * work_in(size)) / seconds_per_work_;
    seconds_per_work_ *= std::pow(std::clamp(ratio, 0.1, 3.0), ratio > 3 ? 0.6 : 0.3);
}

double LivePicture::work_in(glm::ivec2 size) const {
    return accumulates(scene_) ? 1e6 * scene_.patch.view.warp_points : pixels_in(size);
}

bool LivePicture::sharp_is_shown() const {
    return divisor_ == 1 || is_sharp() || (accumulates(scene_) && done_ * work_in(size_) > 1.5 * pixels_in(size_));
}

void LivePicture::show(Renderer& renderer, glm::ivec2 corner) const {
    glViewport(corner.x, corner.y, size_.x, size_.y);
    if (const std::optional<Canvas>& whole = sharp_is_shown() ? sharp_ : coarse_)
        renderer.show(whole->surface(), 0);
    if (sharp_ && !sharp_is_shown() && !accumulates(scene_) && done_ > 0)
        renderer.show(sharp_->surface(), std::floor((1 - done_) * size_.y) / size_.y);
}

} // namespace wobbly
