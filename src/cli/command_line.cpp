#include "cli/command_line.hpp"

#include "cli/commands.hpp"
#include "cli/terminal_output.hpp"

#include <CLI/CLI.hpp>

namespace wobbly {
namespace {

void declare(CLI::App& app, const Command& command) {
    for (const Option& option : command.options) {
        if (option.name.starts_with('-') && option.value.empty()) {
            app.add_flag(option.name)->description(option.help)->disable_flag_override();
            continue;
        }
        CLI::Option* declared = app.add_option(option.name == "-o" ? "-o,--output" : option.name);
        declared->description(option.help)->type_name(option.value)->required(option.kind == Option::Kind::required);
        if (option.kind == Option::Kind::repeated)
            declared->take_all();
    }
}

Given collect(const CLI::App& app, const Command& command) {
    Given given;
    for (const Option& option : command.options)
        for (const std::string& text : app.get_option(option.name)->results())
            given.add(option.name, text);
    return given;
}

} // namespace

int run_command_line(int argc, const char* const* argv) {
    const Command window = window_command();
    const std::vector<Command> commands{presets_command(), new_command(),    import_command(), numbers_command(),
                                        edit_command(),    sample_command(), export_command(), render_command(),
                                        analyze_command(), refine_command()};
    CLI::App app(window.help, "wobbly");
    app.set_version_flag("--version", "wobbly " WOBBLY_VERSION);
    app.require_subcommand(0, 1);
    declare(app, window);
    for (const Command& command : commands)
        declare(*app.add_subcommand(command.name, command.help), command);
    app.footer("Each subcommand has its own --help. Exit status: 0 done, 1 bad input or failure, 2 bad usage.");

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw UsageError(std::string(error.what()) + "\nRun with --help to see how it is used.");
    }

    for (const Command& command : commands) {
        if (!app.got_subcommand(command.name))
            continue;
        for (const Option& option : window.options)
            if (app.count(option.name) > 0)
                throw UsageError(option.name + " belongs after " + command.name + ", not before it");
        command.run(collect(*app.get_subcommand(command.name), command));
        return 0;
    }
    window.run(collect(app, window));
    return 0;
}

} // namespace wobbly
