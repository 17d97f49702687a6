#include "cli/commands.hpp"

#include "ui/run_window.hpp"

namespace wobbly {

Command window_command() {
    return {"",
            "Tune wobbly noise live and export its code. Without a subcommand, opens the window.",
            {{"PATCH", "", patch_option().help},
             {"--shader", "FILE", "A shader to tune, which may call the patch's wobbly()"},
             {"--ui-scale", "F", "The size of the interface; by default the monitor's"}},
            [](const Given& given) {
                WindowOptions options;
                if (const auto scale = given.find("--ui-scale"))
                    options.ui_scale = scale->number({0.5, 4});
                if (const auto patch = given.find("PATCH"))
                    options.patch = patch->text;
                if (const auto shader = given.find("--shader"))
                    options.shader = shader->text;
                run_window(options);
            }};
}

} // namespace wobbly
