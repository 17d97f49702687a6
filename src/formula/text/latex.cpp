#include "formula/text/latex.hpp"

#include "formula/limits.hpp"
#include "formula/text/characters.hpp"
#include "formula/values/library.hpp"
#include "formula/vocabulary.hpp"

namespace wobbly::formula {
namespace {

class LatexReader {
public:
    explicit LatexReader(const SourceText& latex) : latex_(latex) {}

    SourceText run() && {
        while (!done())
            item();
        return std::move(plain_);
    }

private:
    bool done() const { return next_ >= latex_.text.size(); }
    char peek() const { return done() ? '\0' : latex_.text[next_]; }
    std::size_t here() const { return latex_.origins[std::min(next_, latex_.origins.size() - 1)]; }

    bool accept(char c) {
        const bool found = peek() == c;
        next_ += found ? 1 : 0;
        return found;
    }

    std::string letters() {
        std::string word;
        while (is_letter(peek()))
            word += latex_.text[next_++];
        return word;
    }

    /// What stands in braces, or else one character, without its markup.
    std::string label() {
        if (!accept('{'))
            return done() ? "" : std::string(1, latex_.text[next_++]);
        std::string text;
        for (; !done() && !accept('}'); ++next_)
            if (is_letter(peek()) || is_digit(peek()))
                text += peek();
        return text;
    }

    void name(const std::string& stem, std::size_t at) {
        const std::size_t subscript_at = here();
        const std::string subscript = accept('_') ? "_" + label() : "";
        if (!subscript.empty() && !is_letter(subscript.back()) && !is_digit(subscript.back()))
            refuse(subscript_at, "a subscript is made of letters and digits");
        plain_.append(" " + stem + subscript + " ", at);
    }

    /// An argument, in brackets: a group in braces, or else one item.
    void argument() {
        while (accept(' '))
            continue;
        const std::size_t at = here();
        plain_.append("(", at);
        if (accept('{')) {
            while (!accept('}')) {
                if (done())
                    refuse(at, "this '{' is never closed");
                item();
            }
        } else if (!done()) {
            item();
        }
        plain_.append(")", at);
    }

    void item() {
        const std::size_t at = here();
        const Nested nested(depth_, at);
        if (peek() == '{') {
            argument();
        } else if (accept('\\')) {
            command(at);
        } else if (is_letter(peek())) {
            word(at);
        } else if (accept('&') || accept('~')) {
            plain_.append(" ", at);
        } else {
            plain_.append(std::string_view(latex_.text).substr(next_++, 1), at);
        }
    }

    void word(std::size_t at) {
        const std::size_t start = next_;
        const std::string whole = letters();
        if (is_in_library(whole) || constant_named(whole) || is_time_name(whole))
            return name(whole, at);
        for (std::size_t i = 0; i + 1 < whole.size(); ++i)
            plain_.append(" " + whole.substr(i, 1), latex_.origins[start + i]);
        name(whole.substr(whole.size() - 1), latex_.origins[next_ - 1]);
    }

    void command(std::size_t at) {
        const std::string word = letters();
        if (word.empty()) {
            symbol(at);
        } else if (is_one_of(word, {"left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "Bigg"})) {
            if (accept('|'))
                plain_.append(word == "right" || word.ends_with('r') ? ")" : " abs(", at);
        } else if (is_one_of(word, {"frac", "dfrac", "tfrac"})) {
            plain_.append("(", at);
            argument();
            plain_.append("/", at);
            argument();
            plain_.append(")", at);
        } else if (word == "sum") {
            plain_.append("∑", at);
            for (const char limit : {'_', '^'}) {
                if (!accept(limit))
                    refuse(at, "write a sum as \\sum_{n=1}^{5}");
                argument();
            }
        } else if (is_one_of(word, {"operatorname", "mathrm", "mathit", "text"}) && peek() == '{') {
            name(label(), at);
        } else if (is_one_of(word, {"begin", "end"}) && peek() == '{') {
            label();
        } else {
            simple_command(word, at);
        }
    }

    void simple_command(const std::string& word, std::size_t at) {
        if (is_one_of(word, {"cdot", "times", "ast", "div"}))
            plain_.append(word == "div" ? "/" : "*", at);
        else if (is_one_of(word, {"displaystyle", "textstyle", "quad", "qquad"}))
            plain_.append(" ", at);
        else if (is_one_of(word, {"lfloor", "rfloor"}))
            plain_.append(word == "lfloor" ? " floor(" : ")", at);
        else if (word == "log")
            name("log10", at);
        else if (word == "varphi")
            name("phi", at);
        else if ((is_in_library(word) && peek() != '[') || is_greek_name(word))
            name(word, at);
        else
            refuse(at, fmt::format("the LaTeX command \\{} is not understood here", word));
    }

    void symbol(std::size_t at) {
        if (accept('\\'))
            plain_.append("\n", at);
        else if (!done() && std::string_view(" ,;:!()[]\n").find(peek()) != std::string_view::npos)
            plain_.append(" ", latex_.origins[next_++]);
        else
            refuse(at, peek() == '{' ? "a piecewise definition or a restriction is not a wave" : "a stray backslash");
    }

    const SourceText& latex_;
    SourceText plain_;
    std::size_t next_ = 0;
    int depth_ = 0;
};

} // namespace

SourceText from_latex(const SourceText& latex) {
    return LatexReader(latex).run();
}

} // namespace wobbly::formula
