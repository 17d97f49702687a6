#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wobbly::formula {

/// Rewritten text that remembers where each byte came from, so that errors point into what the user pasted.
struct SourceText {
    std::string text;
    std::vector<std::size_t> origins;

    void append(std::string_view more, std::size_t origin) {
        text += more;
        origins.resize(text.size(), origin);
    }
};

/// Undoes what web pages, chats and word processors do to a formula: typographic operators, superscripts, odd
/// spaces, HTML and markdown. Lines end in \n. Refuses invalid UTF-8.
SourceText clean_text(std::string_view pasted);

} // namespace wobbly::formula
