#include "formula/tokens/preprocessor.hpp"

#include "formula/limits.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace wobbly::formula {
namespace {

using Span = std::span<const Token>;

struct Macro {
    Tokens head; ///< the name, and the parameters in their brackets
    std::vector<std::string> parameters;
    Tokens body;
    bool expanding = false; ///< A macro does not expand inside itself.

    bool takes_arguments() const { return head.size() > 1; }
};

struct Conditional {
    std::size_t at;
    bool active;
    bool settled; ///< No later branch can be taken.
};

class Preprocessor {
public:
    explicit Preprocessor(const ConditionTest& holds) : holds_(holds) {}

    Tokens run(Span tokens) && {
        const Token& end = tokens.back();
        Tokens out;
        for (tokens = tokens.first(tokens.size() - 1); !tokens.empty();) {
            const bool is_directive = tokens.front().kind == Token::Kind::directive;
            const auto stop = std::find_if(tokens.begin() + 1, tokens.end(), [&](const Token& token) {
                return is_directive ? token.starts_line : token.kind == Token::Kind::directive;
            });
            if (is_directive)
                directive(tokens.front(), {tokens.begin() + 1, stop});
            else if (active())
                expand({tokens.begin(), stop}, out);
            tokens = {stop, tokens.end()};
        }
        if (!conditionals_.empty())
            refuse(conditionals_.back().at, "this #if has no #endif");
        if (out.empty() && macros_.contains(last_defined_))
            use_alone(macros_.at(last_defined_), out);
        out.push_back(end);
        return out;
    }

private:
    bool active() const { return conditionals_.empty() || conditionals_.back().active; }

    void directive(const Token& word, Span line) {
        if (word.text.starts_with("if")) {
            const bool taken = active() && test(word, line);
            conditionals_.push_back({word.at, taken, taken || !active()});
        } else if (word.text.starts_with('e')) {
            if (conditionals_.empty())
                refuse(word.at, fmt::format("this #{} has no #if", word.text));
            Conditional& open = conditionals_.back();
            open.active = !open.settled && (word.text != "elif" || test(word, line));
            open.settled = open.settled || open.active;
            if (word.text == "endif")
                conditionals_.pop_back();
        } else if (active() && word.text == "undef") {
            macros_.erase(name_after(word, line));
        } else if (active()) {
            last_defined_ = name_after(word, line);
            macros_[last_defined_] = read_macro(line);
        }
    }

    static const std::string& name_after(const Token& word, Span line) {
        if (line.empty() || !line.front().is_name())
            refuse(word.at, fmt::format("#{} needs a name", word.text));
        return line.front().text;
    }

    static Macro read_macro(Span line) {
        Macro macro;
        auto body = line.begin() + 1;
        if (body != line.end() && body->is("(") && !body->spaced) {
            for (++body; body != line.end() && (body->is_name() || body->is(",")); ++body)
                if (body->is_name())
                    macro.parameters.push_back(body->text);
            if (body == line.end() || !body->is(")") || macro.parameters.size() > max_list_length)
                refuse(line[1].at, "a macro's parameters are a few names between brackets");
            ++body;
        }
        macro.head.assign(line.begin(), body);
        macro.body.assign(body, line.end());
        return macro;
    }

    bool test(const Token& word, Span line) {
        if (word.text.ends_with("def"))
            return macros_.contains(name_after(word, line)) == (word.text == "ifdef");
        const auto number = [](const Token& token, bool value) {
            return Token{Token::Kind::number, token.text, token.at, value ? 1.0 : 0.0, true};
        };
        Tokens asked(line.begin(), line.end());
        for (std::size_t i = 0; i + 1 < asked.size(); ++i) {
            if (!asked[i].is("defined"))
                continue;
            Token& name = asked[std::min(asked[i + 1].is("(") ? i + 2 : i + 1, asked.size() - 1)];
            name = number(name, macros_.contains(name.text));
            asked[i] = {Token::Kind::symbol, "+", asked[i].at};
        }
        Tokens condition;
        expand(asked, condition);
        for (Token& token : condition)
            token = token.is_name() ? number(token, false) : token;
        condition.push_back({.at = word.at});
        return holds_(std::move(condition));
    }

    /// `NAME(a, b) = body` is how a calculator defines a function.
    void use_alone(const Macro& macro, Tokens& out) {
        out = macro.head;
        out.push_back({Token::Kind::symbol, "=", out.back().at});
        expand(macro.body, out);
    }

    void count(std::size_t tokens, std::size_t at) {
        handled_ += tokens;
        if (handled_ > max_macro_tokens)
            refuse(at, fmt::format("the macros expand to more than {} tokens", max_macro_tokens), Cause::limit);
    }

    void expand(Span tokens, Tokens& out) {
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const Token& use = tokens[i];
            const auto found = use.is_name() ? macros_.find(use.text) : macros_.end();
            if (found == macros_.end() || found->second.expanding ||
                (found->second.takes_arguments() && (i + 1 == tokens.size() || !tokens[i + 1].is("(")))) {
                out.push_back(use);
                continue;
            }
            const Nested nested(depth_, use.at, max_nesting, "macros nest");
            Macro& macro = found->second;
            const Tokens body =
                substitute(macro, macro.takes_arguments() ? read_arguments(tokens, i) : std::vector<Tokens>{}, use);
            const std::size_t first = out.size();
            macro.expanding = true;
            expand(body, out);
            macro.expanding = false;
            if (first < out.size())
                out[first].starts_line = use.starts_line;
        }
    }

    /// Moves i from the macro's name to the closing bracket.
    std::vector<Tokens> read_arguments(Span tokens, std::size_t& i) {
        const std::size_t open = ++i;
        std::vector<Tokens> arguments;
        std::size_t start = open + 1;
        for (int depth = 0; i < tokens.size(); ++i) {
            depth += tokens[i].is("(") ? 1 : tokens[i].is(")") ? -1 : 0;
            if (depth > 1 || (depth == 1 && !tokens[i].is(",")))
                continue;
            count(i - start, tokens[open].at);
            if (i > open + 1)
                expand(tokens.subspan(start, i - start), arguments.emplace_back());
            start = i + 1;
            if (depth == 0)
                return arguments;
        }
        refuse(tokens[open].at, "this '(' is never closed");
    }

    Tokens substitute(const Macro& macro, const std::vector<Tokens>& arguments, const Token& use) {
        if (arguments.size() != macro.parameters.size())
            refuse(use.at, fmt::format("the macro '{}' takes {} arguments, not {}", use.text, macro.parameters.size(),
                                       arguments.size()));
        Tokens body;
        for (const Token& token : macro.body) {
            const auto parameter = std::ranges::find(macro.parameters, token.text);
            const Span pasted = token.is_name() && parameter != macro.parameters.end()
                                    ? Span(arguments[parameter - macro.parameters.begin()])
                                    : Span(&token, 1);
            // A long name counts as several tokens, for the memory that its copies take.
            for (const Token& each : pasted)
                count(1 + each.text.size() / 32, use.at);
            count(pasted.empty() ? 1 : 0, use.at);
            body.insert(body.end(), pasted.begin(), pasted.end());
        }
        return body;
    }

    const ConditionTest& holds_;
    std::map<std::string, Macro> macros_;
    std::string last_defined_;
    std::vector<Conditional> conditionals_;
    std::size_t handled_ = 0;
    int depth_ = 0;
};

} // namespace

Tokens preprocess(Tokens tokens, const ConditionTest& holds) {
    if (std::ranges::find(tokens, Token::Kind::directive, &Token::kind) == tokens.end())
        return tokens;
    return Preprocessor(holds).run(tokens);
}

} // namespace wobbly::formula
