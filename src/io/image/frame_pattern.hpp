#pragma once

#include <filesystem>

namespace wobbly {

/// Whether the file's own name holds %04d with any width, or %d with no letter after it. Every other '%' is an ordinary
/// character.
bool is_frame_pattern(const std::filesystem::path& file);

/// Puts the number in place of the last such mark. Throws UsageError if there is none.
std::filesystem::path frame_path(const std::filesystem::path& pattern, long frame);

} // namespace wobbly
