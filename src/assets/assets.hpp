#pragma once

#include <span>
#include <string_view>

namespace wobbly {

/// A file built into the program: everything under assets/ and shaders/ by its path in the project, and the fonts.
struct Asset {
    std::string_view name;
    std::string_view bytes;
};

/// Files of one folder come in the order of their names.
std::span<const Asset> all_assets();

/// Throws Error if there is no such asset.
std::string_view asset(std::string_view name);

} // namespace wobbly
