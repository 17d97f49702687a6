#pragma once

#include "io/image/image_writer.hpp"

namespace wobbly {

/// For open_image(), which has checked the size and the channels.
std::unique_ptr<ImageWriter> open_png(const std::filesystem::path& file, const ImageSpec& spec);

} // namespace wobbly
