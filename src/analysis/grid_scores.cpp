#include "analysis/grid_scores.hpp"

#include "analysis/fourier.hpp"
#include "core/angles.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace wobbly {
namespace {

/// The samples with mean 0 and variance 1, so that floats hold them whatever the field's units. Empty if constant.
std::vector<float> standardize(const std::vector<double>& values) {
    if (std::ranges::adjacent_find(values, std::not_equal_to{}) == values.end())
        return {};
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values)
        squares += (value - mean) * (value - mean);
    const double deviation = std::sqrt(squares / count);
    if (deviation == 0)
        return {};
    std::vector<float> result(values.size());
    std::ranges::transform(values, result.begin(),
                           [&](double x) { return static_cast<float>((x - mean) / deviation); });
    return result;
}

/// The mean of f(p)·f(p + shift) over the pairs that lie within the square. Padding keeps shifts from wrapping round.
CentredMap autocorrelate(const std::vector<float>& values, int size, int reach, const Progress& progress) {
    const int padded = fast_fourier_size(size + reach);
    std::vector<float> square(padded * padded);
    for (int y = 0; y < size; ++y)
        std::copy_n(&values[y * size], size, &square[y * padded]);
    const SquareTransform spectrum(square, padded);
    progress(0.35);

    // Power is real and even, so the forward transform is also its inverse, but for a factor.
    for (int v = 0; v < padded; ++v)
        for (int u = 0; u < padded; ++u)
            square[v * padded + u] = std::norm(spectrum.at(u, v)) / static_cast<float>(padded * padded);
    const SquareTransform sums(square, padded);

    CentredMap map(reach);
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            const auto pairs = static_cast<float>((size - std::abs(x)) * (size - std::abs(y)));
            map.at(x, y) = std::clamp(sums.at(x, y).real() / pairs, -1.0f, 1.0f);
        }
    }
    return map;
}

CentredMap windowed_power(std::vector<float> values, int size) {
    std::vector<float> hann(size);
    for (int i = 0; i < size; ++i)
        hann[i] = static_cast<float>(0.5 - 0.5 * std::cos(tau * i / (size - 1)));
    for (int y = 0; y < size; ++y)
        for (int x = 0; x < size; ++x)
            values[y * size + x] *= hann[x] * hann[y];
    const SquareTransform spectrum(values, size);

    CentredMap map(size / 2 - 1); // The Nyquist frequency has no sign, and so no direction.
    for (int v = -map.reach; v <= map.reach; ++v)
        for (int u = -map.reach; u <= map.reach; ++u)
            map.at(u, v) = std::norm(spectrum.at(u, v));
    return map;
}

void find_repetition(GridScores& scores, double feature, const Symmetry& symmetry) {
    const CentredMap& map = scores.autocorrelation;
    for (int y = 0; y <= map.reach; ++y) {
        for (int x = -map.reach; x <= map.reach; ++x) {
            const double value = map.at(x, y);
            const glm::dvec2 shift = glm::dvec2(x, y) / feature;
            const double length = glm::length(shift);
            if (length < nearest_shift || length > farthest_shift)
                continue;
            if (value > scores.repetition) {
                scores.repetition = value;
                scores.repeat_shift = shift;
            }
            if (value > scores.avoidable_repetition && symmetry.effective_length(shift) >= nearest_shift)
                scores.avoidable_repetition = value;
        }
    }
    // The match is perfect at these shifts, though they may fall between samples.
    if (symmetry.axis || symmetry.tile_repeats_within(farthest_shift))
        scores.repetition = 1;
}

void find_direction_bias(GridScores& scores) {
    const CentredMap& map = scores.power;
    std::array<double, sector_count> sectors{};
    for (int v = 0; v <= map.reach; ++v) {
        for (int u = v == 0 ? 1 : -map.reach; u <= map.reach; ++u) {
            // A sector includes its first edge; the nudge keeps rounding from deciding that for axes and diagonals.
            const auto sector = static_cast<int>(std::atan2(v, u) / pi * sector_count + 1e-9);
            sectors[sector] += map.at(u, v);
        }
    }
    const double mean = std::accumulate(sectors.begin(), sectors.end(), 0.0) / sector_count;
    double squares = 0;
    for (const double power : sectors)
        squares += (power - mean) * (power - mean);
    scores.direction_bias = mean > 0 ? std::sqrt(squares / sector_count) / mean : 0;
    scores.strongest_sector = static_cast<int>(std::ranges::max_element(sectors) - sectors.begin());
}

} // namespace

GridScores score_grid(const Grid& grid, double feature, const Symmetry& symmetry, const Progress& progress) {
    if (grid.size % 2 != 0 || std::ssize(grid.values) != grid.size * grid.size ||
        !(feature > 0 && farthest_shift * feature < grid.size))
        throw Error("a grid to score must be a square of even size, wider than the longest shift");

    GridScores scores;
    const auto reach = static_cast<int>(farthest_shift * feature);
    std::vector<float> values = standardize(grid.values);
    if (values.empty()) {
        scores.autocorrelation = CentredMap(reach);
        scores.power = CentredMap(grid.size / 2 - 1);
        return scores;
    }
    scores.autocorrelation = autocorrelate(values, grid.size, reach, progress);
    find_repetition(scores, feature, symmetry);
    progress(0.7);
    scores.power = windowed_power(std::move(values), grid.size);
    find_direction_bias(scores);
    return scores;
}

} // namespace wobbly
