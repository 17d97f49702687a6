#include "formula/import.hpp"

#include "formula/interpreter/entry.hpp"
#include "formula/patch/framing.hpp"
#include "formula/patch/reduce.hpp"
#include "formula/syntax/parser.hpp"
#include "formula/text/latex.hpp"
#include "formula/tokens/notation.hpp"
#include "formula/tokens/preprocessor.hpp"

namespace wobbly {
namespace {

using namespace formula;

/// Longer names are no use as a title.
constexpr std::size_t max_title_size = 64;

struct Lexed {
    Tokens tokens;
    Language language;
};

double constant_of(Tokens tokens, Language language, Budget& budget) {
    const NamedValues none;
    const Expression expr = Parser(std::move(tokens), language, none).lone_expression();
    Algebra algebra(budget);
    Inputs inputs(none, 3);
    Interpreter interpreter(algebra, inputs, language);
    return to_constant(interpreter.evaluate(expr), interpreter.site(expr.at), "the value");
}

Lexed read_tokens(std::string_view text, Budget& budget) {
    if (text.size() > max_bytes)
        refuse(0, fmt::format("the text is longer than {} KiB", max_bytes / 1024), Cause::limit);
    SourceText source = clean_text(text);
    const Notation notation = detect_notation(source);
    if (notation.latex)
        source = from_latex(source);
    const auto holds = [&](Tokens condition) {
        return constant_of(std::move(condition), Language::typed, budget) != 0;
    };
    return {preprocess(tokenize(source, notation.language), holds), notation.language};
}

std::optional<Patch> patch_of(const Program& program, Inputs& inputs, ShaderPart part, Budget& budget) {
    Algebra algebra(budget);
    const std::optional<Entry> entry = find_entry(program, algebra, inputs, part);
    if (!entry)
        return std::nullopt;
    Patch patch = reduce_to_patch(algebra, entry->field, entry->at);
    if (entry->function.size() > 1 && entry->function.size() <= max_title_size)
        patch.title = entry->function;
    if (inputs.used_resolution()) {
        // The shader's own picture is the unit square.
        patch.view.x = patch.view.y = 0.5;
        patch.view.span = 1;
    } else {
        patch.view.span = span_to_show(patch);
    }
    return patch;
}

/// `p` has the most components with which the text makes sense.
std::optional<Patch> patch_of(const Program& program, const NamedValues& values, ShaderPart part, Budget& budget) {
    std::optional<Refusal> first;
    for (std::size_t size = 3;; --size) {
        Inputs inputs(values, size);
        try {
            return patch_of(program, inputs, part, budget);
        } catch (const Refusal& refusal) {
            if (refusal.cause != Cause::size)
                throw;
            first = first.value_or(refusal);
            if (size == 1 || !inputs.guessed_position())
                throw Refusal(*first);
        }
    }
}

/// Most shaders colour or light their field, and then the field is what is wanted. The note says so.
Patch patch_of(const Program& program, const NamedValues& values, Budget& budget) {
    try {
        if (std::optional<Patch> patch = patch_of(program, values, ShaderPart::picture, budget))
            return std::move(*patch);
        refuse(0, "there is no formula here");
    } catch (const Refusal& refusal) {
        if (!is_shader(program) || refusal.cause == Cause::unknown_name)
            throw;
        std::optional<Patch> field = patch_of(program, values, ShaderPart::field_function, budget);
        if (!field)
            throw;
        field->note = "The shader's field function, without what the shader does to it.";
        return std::move(*field);
    }
}

} // namespace

Patch import_formula(std::string_view utf8_text, const NamedValues& values, std::string_view source_name) {
    try {
        Budget budget;
        Lexed lexed = read_tokens(utf8_text, budget);
        return patch_of(Parser(std::move(lexed.tokens), lexed.language, values).program(), values, budget);
    } catch (const Refusal& refusal) {
        throw FormulaError(source_name, utf8_text, refusal.at, refusal.what(), refusal.name);
    }
}

double evaluate_constant(std::string_view text) {
    try {
        Budget budget;
        Lexed lexed = read_tokens(text, budget);
        return constant_of(std::move(lexed.tokens), lexed.language, budget);
    } catch (const Refusal& refusal) {
        // Nothing can give a name a value here, so none is asked for.
        throw FormulaError("value", text, refusal.at,
                           refusal.name.empty() ? refusal.what() : fmt::format("'{}' is not a number", refusal.name));
    }
}

} // namespace wobbly
