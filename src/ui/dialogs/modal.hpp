#pragma once

#include <functional>
#include <string>
#include <vector>

namespace wobbly {

/// A centred dialog, for as long as this is called in every frame. `contents` returns whether it stays open.
/// Returns false once it has closed itself or been closed with Escape.
bool modal(const char* id, const std::string& title, float width, const std::function<bool()>& contents);

/// Call once in each frame, with the keys pressed in it.
void track_dialog_keys(bool enter, bool escape);

/// Buttons against the right edge; the first is the main one, and answers to Enter. Returns the index pressed, or -1.
int dialog_buttons(const std::vector<std::string>& labels, bool main_is_possible = true);

} // namespace wobbly
