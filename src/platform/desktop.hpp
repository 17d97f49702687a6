#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace wobbly {

// What the user's desktop can do for us, if it has the programs.

/// Sentences that tell the user how to get what is missing.
extern const std::string_view how_to_get_opengl;
extern const std::string_view how_to_get_ffmpeg;

struct FileQuestion {
    std::string title;
    std::filesystem::path start; ///< a folder, or when saving the file to suggest
    bool saves = false;
    std::vector<std::string> extensions; ///< that are listed; all if empty
};

/// Waits for the answer from zenity, kdialog or Windows: a file, or an empty path if the user cancels. Gives nothing if
/// there is no such dialog that works. `while_waiting` is called many times a second, and may throw to close the
/// dialog.
std::optional<std::filesystem::path> ask_desktop_for_file(const FileQuestion& question,
                                                          const std::function<void()>& while_waiting);

struct FontFile {
    std::filesystem::path file;
    int index = 0; ///< in a collection

    bool operator==(const FontFile&) const = default;
};

/// The installed outline font that the system finds best for a character. It may still lack it.
std::optional<FontFile> find_font_for(char32_t character);

} // namespace wobbly
