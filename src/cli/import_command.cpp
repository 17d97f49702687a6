#include "cli/commands.hpp"

#include "cli/terminal_output.hpp"
#include "formula/import.hpp"
#include "io/patch/patch_json.hpp"
#include "io/text/text_file.hpp"

#include <fmt/format.h>

#include <cstdio>

namespace wobbly {
namespace {

ImportChoices choices_in(const Given& given) {
    ImportChoices choices;
    for (const Argument& setting : given.all("--set")) {
        const std::vector<Argument> sides = setting.split('=', "NAME=VALUE");
        if (sides[0].text.empty())
            setting.refuse("NAME=VALUE");
        try {
            choices.names[sides[0].text] = parse_meaning(sides[1].text);
        } catch (const FormulaError& error) {
            setting.refuse("a number, or x, y, z or t, after the = (" + error.reason() + ")");
        }
    }
    if (const auto function = given.find("--function"))
        choices.function = function->text;
    return choices;
}

/// A line that lists what --function takes, or nothing if there is no choice.
std::string function_hint(const std::vector<std::string>& functions) {
    return functions.size() > 1 ? fmt::format("\n--function chooses among: {}", fmt::join(functions, ", ")) : "";
}

std::string hints_for(const FormulaError& error) {
    const std::string& name = error.unknown_name();
    // A clock such as millis() needs quotes in a shell.
    const std::string quote = name.ends_with(')') ? "'" : "";
    const std::string set = fmt::format(
        "\nGive it a number with --set {0}{1}=VALUE{0}, or make it a coordinate with --set {0}{1}=x{0} (or y, z, t).",
        quote, name);
    return (name.empty() ? "" : set) + function_hint(error.functions());
}

/// Says on standard error how the text was understood.
void report(const Imported& imported) {
    std::string lines = "wobbly: read " + (imported.function.empty() ? "the expression" : imported.function);
    for (const NameReading& reading : imported.names)
        lines += fmt::format("\n  {} is {}{}", reading.name, reading.taken_for, reading.is_given ? ", as given" : "");
    std::fprintf(stderr, "%s%s\n", lines.c_str(), function_hint(imported.functions).c_str());
    for (const std::string& warning : imported.warnings)
        print_warning(warning);
}

void import_file(const Given& given) {
    const ImportChoices choices = choices_in(given);
    const std::string file = given.all("FILE")[0].text;
    try {
        const Imported imported = file == "-" ? import_formula(read_standard_input(), choices, "<stdin>")
                                              : import_formula(read_text_file(file), choices, file);
        report(imported);
        given.write(patch_to_json(imported.patch));
    } catch (const FormulaError& error) {
        throw Error(error.what() + hints_for(error));
    }
}

} // namespace

Command import_command() {
    return {"import",
            "Turn a formula into a patch",
            {{"FILE", "", "The formula, or - for standard input", Option::Kind::required},
             {"--set", "NAME=VALUE", "What a name stands for: a number, or the coordinate x, y, z or t",
              Option::Kind::repeated},
             {"--function", "NAME", "The function or variable to read; NAME.x for a component"},
             output_option()},
            import_file};
}

} // namespace wobbly
