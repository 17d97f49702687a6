#include "ui/run_window.hpp"

#include "io/patch_file.hpp"
#include "io/presets.hpp"
#include "io/text_file.hpp"
#include "platform/signals.hpp"
#include "ui/app.hpp"

#include <future>

namespace wobbly {

void run_window(const WindowOptions& options) {
    const std::future<void> warming_up = std::async(std::launch::async, warm_up_shader_compiler);

    // A bad argument is reported before a window flashes up.
    const Patch patch = options.patch ? load_patch(*options.patch) : presets().front().patch;
    if (options.shader)
        read_text_file(*options.shader);

    const Settings settings = load_settings();
    Window window({settings.window_width, settings.window_height}, options.ui_scale);
    App app(window, settings);
    std::error_code ignored;
    if (options.patch && std::filesystem::is_regular_file(*options.patch, ignored))
        adopt_file(app.workspace(), *options.patch, patch);
    else
        adopt_preset(app.workspace(), patch);
    if (options.shader)
        open_shader(app.workspace(), *options.shader);
    offer_recovery(app.workspace());

    while (!app.workspace().should_quit && !interrupt_requested()) {
        // Watched files and finished tasks are polled, four times a second.
        window.wait_for_events(app.wants_frame() ? 0 : 0.25);
        app.poll();
        if (app.wants_frame())
            app.draw_frame();
    }
    app.shut_down();
}

} // namespace wobbly
