#include "cli/commands.hpp"

#include "cli/terminal_output.hpp"
#include "codegen/reserved.hpp"

namespace wobbly {
namespace {

void export_patch(const Given& given) {
    ExportOptions options{.gradient = given.has("--gradient"), .uniforms = given.has("--uniforms")};
    if (const auto target = given.find("--target"))
        options.target = target->choice<Target>();
    if (const auto name = given.find("--name"))
        options.name = name->text;
    if (const auto only = given.find("--only"))
        options.only = only->choice<Only>();
    if (const auto sine = given.find("--sine"))
        options.sine = sine->choice<Sine>();
    check_name(options.name, options.target);

    const Patch patch = given.patch();
    print_warnings(patch);
    given.write(export_code(patch, options));
}

} // namespace

Command export_command() {
    return {"export",
            "Write a patch as code",
            {patch_option(),
             {"--target", "T", list_names<Target>() + "; by default glsl"},
             {"--name", "N", "Replaces wobbly in every identifier"},
             {"--only", "field|color", "Leave the other function out"},
             {"--gradient", "", "Add the analytic gradient"},
             {"--uniforms", "", "Make uniforms of the big sliders and the pinned numbers"},
             {"--sine", "native|poly", "The language's own sine (the default), or a polynomial"},
             output_option()},
            export_patch};
}

} // namespace wobbly
