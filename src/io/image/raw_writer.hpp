#pragma once

#include "io/image/image_writer.hpp"

namespace wobbly {

/// One channel as 16-bit numbers with the low byte first, top row first, and nothing else: what terrain importers take.
std::unique_ptr<ImageWriter> open_raw(const std::filesystem::path& file, const ImageSpec& spec);

} // namespace wobbly
