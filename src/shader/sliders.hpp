#pragma once

#include "core/parameters.hpp"
#include "shader/scan.hpp"

namespace wobbly {

/// One for each literal, as it is written.
std::vector<Number> starting_numbers(const ShaderScan& scan);

/// It always holds the written value.
Interval slider_range(const Literal& literal);

struct Surroundings {
    std::string before;
    std::string after;
};

/// The code on a literal's line, without comments: whole words, up to `width` bytes on each side.
Surroundings words_around(const ShaderScan& scan, const Literal& literal, std::size_t width = 20);

} // namespace wobbly
