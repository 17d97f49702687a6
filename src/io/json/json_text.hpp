#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace wobbly {

// JSON is written as text, piece by piece, because the layout is part of the format.

/// In quotes and escaped. Bytes that are not UTF-8 are repaired, so this never fails.
std::string json_string(std::string_view text);

/// The shortest digits that read back exactly, in any locale. It must be finite.
std::string json_number(double value);

/// A file name as a string. Names are bytes and not text, so those outside UTF-8, and '%', are written as %XX.
std::string json_file_name(const std::filesystem::path& file);
std::filesystem::path file_name_from_json(std::string_view string);

/// Text from a file made fit for a message: short, on one line, and free of control characters.
std::string excerpt(std::string_view text);

/// The items of a list or the members of an object, each already JSON.
class JsonItems {
public:
    void add(std::string item) { items_.push_back(std::move(item)); }
    void add(std::string_view key, std::string_view value) { add(json_string(key).append(": ").append(value)); }
    bool empty() const { return items_.empty(); }

    /// `brackets` is "[]" or "{}".
    std::string on_one_line(std::string_view brackets) const;
    std::string on_own_lines(std::string_view brackets) const;

private:
    std::vector<std::string> items_;
};

} // namespace wobbly
