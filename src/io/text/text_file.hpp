#pragma once

#include <filesystem>
#include <string>

namespace wobbly {

/// The most that a patch, a formula or a shader may take on disk.
inline constexpr std::size_t max_text_bytes = 8 << 20;

/// Text as editors save it, turned into UTF-8 with \n: UTF-8 or UTF-16 of either byte order, with or without a byte
/// order mark, and any line ending. A byte that is no part of valid UTF-8 is taken as Windows-1252, which covers
/// Latin-1. Binary data and more than max_text_bytes throw an Error that begins with `name`.
std::string decode_text(std::string_view bytes, std::string_view name);

/// Pipes work too, and "-" is standard input. No more than max_text_bytes and one is ever waited for.
std::string read_bytes(const std::filesystem::path& file);

/// Decoded.
std::string read_text_file(const std::filesystem::path& file);

/// Whole or not at all: see OutputFile.
void write_text_file(const std::filesystem::path& file, std::string_view text);

/// ".png" for "Hills.PNG".
std::string lowercase_extension(const std::filesystem::path& file);

} // namespace wobbly
