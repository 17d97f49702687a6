#pragma once

#include <functional>
#include <string>
#include <vector>

namespace wobbly {

/// A centred dialog, for as long as this is called in every frame. `contents` returns whether it stays open.
/// Returns false once it has closed itself or been closed with Escape.
bool modal(const char* id, const std::string& title, float width, const std::function<bool()>& contents);

/// Buttons against the right edge; the `main` one answers to Enter. Returns the index pressed, or -1.
int dialog_buttons(const std::vector<std::string>& labels, bool main_is_possible = true, int main = 0);

} // namespace wobbly
