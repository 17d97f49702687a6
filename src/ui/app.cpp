#include "ui/app.hpp"

#include "core/resolve.hpp"
#include "ui/actions.hpp"
#include "ui/dialogs/modal.hpp"
#include "ui/model/edit_actions.hpp"
#include "ui/panels/formula_pane.hpp"
#include "ui/panels/notices.hpp"
#include "ui/panels/top_bar.hpp"
#include "ui/panels/transport.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace wobbly {
namespace {

using namespace std::chrono_literals;

/// Limits drawing to where two areas overlap.
void cut_to(const Window& window, Area a, Area b) {
    const float ratio = window.pixel_ratio();
    const glm::ivec2 low{ratio * std::max(a.corner.x, b.corner.x), ratio * std::max(a.corner.y, b.corner.y)};
    const glm::ivec2 high{ratio * std::min(a.end().x, b.end().x), ratio * std::min(a.end().y, b.end().y)};
    glScissor(low.x, window.framebuffer_size().y - high.y, std::max(0, high.x - low.x), std::max(0, high.y - low.y));
}

void clear_to(ImU32 color) {
    const ImVec4 rgba = ImGui::ColorConvertU32ToFloat4(color);
    glClearColor(rgba.x, rgba.y, rgba.z, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

} // namespace

App::App(Window& window, const Settings& settings)
    : window_(window), imgui_(window), workspace_(window, settings), drawer_height_(px(214)),
      pacer_(is_software_renderer()) {
    // In a small window the picture needs the room.
    if (settings.show_code && static_cast<float>(window.windowed_size().y) >= px(800))
        workspace_.drawer = Drawer::code;
}

void App::poll() {
    for (const std::filesystem::path& file : std::exchange(window_.dropped, {})) {
        open_any_file(workspace_, file);
        next_file_poll_ = {};
        window_.damaged = true;
    }
    if (std::exchange(window_.close_requested, false)) {
        ask_to_quit(workspace_);
        if (!workspace_.should_quit && window_.is_minimised())
            glfwRestoreWindow(window_.handle());
        window_.damaged = true;
    }
    collect_tasks(workspace_);
    window_.damaged |= expire_notices(workspace_);

    const Clock::time_point now = Clock::now();
    if (now >= next_file_poll_) {
        next_file_poll_ = now + 200ms;
        reload_if_changed(workspace_);
        if (workspace_.shader)
            poll_shader(*workspace_.shader);
    }
    if (now >= next_autosave_) {
        next_autosave_ = now + 1s;
        autosave();
    }
}

void App::poll_shader(UserShader& shader) {
    window_.damaged |= shader.reload_if_changed([&](const ShaderFile& source) {
        Canvas trial({1, 1}, Surface::Format::bytes);
        workspace_.renderer.draw({.patch = workspace_.patch(), .shader = source}, {{1, 1}}, trial);
    });
}

void App::autosave() {
    const Document& document = workspace_.document;
    if (!document.has_unsaved_changes()) {
        if (std::exchange(autosaved_, std::nullopt))
            workspace_.recovery.clear();
    } else if (autosaved_ != document.patch) {
        workspace_.recovery.save(document.snapshot(), document.file());
        autosaved_ = document.patch;
    }
}

bool App::wants_frame() const {
    if (window_.is_minimised())
        return false;
    return window_.damaged || !window_.input.empty() || pacer_.owes_frame() || workspace_.wants_another_frame ||
           workspace_.document.playing;
}

void App::drawer(Area area) {
    begin_panel("drawer", area, px(10, 8));
    if (workspace_.drawer == Drawer::code)
        code_.show(workspace_);
    else if (workspace_.drawer == Drawer::formula)
        formula_pane(workspace_);
    else
        analysis_.show(workspace_);

    ImGui::SetCursorScreenPos(area.corner);
    ImGui::InvisibleButton("edge", {area.size.x - px(12), px(7)});
    if (ImGui::IsItemHovered() || ImGui::IsItemActive())
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    if (ImGui::IsItemActive())
        drawer_height_ = area.end().y - ImGui::GetIO().MousePos.y + px(3);
    ImGui::End();
}

/// Returns what is left for the picture.
Area App::lay_out_panels() {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    drawer_area_ = {};
    panel_areas_.clear();
    if (!workspace_.shows_panels)
        return {{0, 0}, screen};

    const float bar = ImGui::GetFrameHeight() + px(14);
    const float left = std::max(px(100), screen.x - px(428));
    const float drawer_height = workspace_.drawer == Drawer::closed
                                    ? 0
                                    : std::round(std::min(std::max(drawer_height_, px(120)), 0.62F * screen.y));
    const Area picture{{0, bar}, {left, std::max(px(80), screen.y - 2 * bar - drawer_height)}};

    top_bar(workspace_, panel_areas_.emplace_back(Area{{0, 0}, {screen.x, bar}}));
    side_.show(workspace_, panel_areas_.emplace_back(Area{{left, bar}, {screen.x - left, screen.y - bar}}));
    if (drawer_height > 0) {
        drawer_area_ = {{0, screen.y - drawer_height}, {left, drawer_height}};
        drawer(drawer_area_);
    }
    transport(workspace_, panel_areas_.emplace_back(Area{{0, picture.end().y}, {left, bar}}));
    return picture;
}

std::string App::describe_cost() {
    // The other views take many values for one pixel.
    const bool is_per_pixel = workspace_.patch().view.kind == ViewKind::field && !workspace_.shows_shader();
    const Field field = resolve(workspace_.patch());
    return fmt::format("{:.0f} ms    {} sines per {}", 1000 * pacer_.frame_seconds(),
                       is_per_pixel ? count_color_sines(field) : count_sines(field), is_per_pixel ? "pixel" : "value");
}

void App::paint(Area area, bool has_variations) {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glEnable(GL_SCISSOR_TEST);
    cut_to(window_, area, drawer_area_);
    clear_to(colors::well);
    for (const Area panel : panel_areas_) {
        cut_to(window_, area, panel);
        clear_to(colors::panel);
    }
    cut_to(window_, area, picture_area_);
    if (has_variations)
        clear_to(colors::panel);
    has_variations ? variations_.show(workspace_.renderer) : picture_.show(workspace_.renderer);
    glDisable(GL_SCISSOR_TEST);
    imgui_.draw(area.corner, area.end());
}

void App::finish_frame(bool has_variations) {
    const Clock::time_point start = Clock::now();
    const double budget = pacer_.picture_budget();
    workspace_.attempt(
        [&] { has_variations ? variations_.render(workspace_, budget) : picture_.render(workspace_, budget); });
    const double picture_seconds = seconds_since(start);

    if (ImGui::GetFrameCount() == 1) {
        // Without a GPU, compiling what draws the panels takes longer than all else so far. The picture goes first.
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        clear_to(colors::panel);
        picture_.show(workspace_.renderer);
        window_.present();
    }

    const ImDrawData& panels = imgui_.end_frame();
    if (workspace_.renderer.programs().tuning() == Tuning::software)
        repainter_.repaint(panels, picture_area_, glm::max(window_.framebuffer_size(), 1),
                           [&](Area area) { paint(area, has_variations); });
    else
        paint({{0, 0}, panels.DisplaySize}, has_variations);
    pacer_.end_frame(picture_seconds, [&] { window_.present(); });
}

void App::draw_frame() {
    if (window_.damaged)
        repainter_.forget();
    const double elapsed = pacer_.begin_frame(!window_.input.empty(), std::exchange(window_.damaged, false));
    if (!workspace_.is_scrubbing)
        workspace_.document.advance(elapsed);
    workspace_.wants_another_frame = workspace_.awaits_task = workspace_.is_scrubbing = false;

    const std::vector<InputEvent> presses = imgui_.begin_frame();
    const auto pressed = [&](int key) { return std::ranges::count(presses, key, &InputEvent::code) > 0; };
    track_dialog_keys(pressed(GLFW_KEY_ENTER) || pressed(GLFW_KEY_KP_ENTER), pressed(GLFW_KEY_ESCAPE));
    track_mouse_rest();
    for (const InputEvent& press : presses)
        handle_key(workspace_, press);

    const Area area = picture_area_ = lay_out_panels();
    const bool has_variations = workspace_.shows_variations;
    has_variations ? variations_.interact(workspace_, area) : picture_.interact(workspace_, area, describe_cost());
    show_notices(workspace_, area);
    dialogs_.show(workspace_);

    // A turn of the wheel is one gesture, like a drag.
    if (ImGui::GetIO().MouseWheel != 0)
        last_wheel_ = Clock::now();
    Document& document = workspace_.document;
    document.settle(ImGui::IsAnyItemActive() || seconds_since(last_wheel_) < 0.4);
    window_.set_title(fmt::format("{}{} - wobbly", document.has_unsaved_changes() ? "*" : "", document.name()));

    if (workspace_.awaits_task)
        pacer_.wake_in(0.1);
    finish_frame(has_variations);
}

void App::shut_down() {
    if (workspace_.should_quit)
        workspace_.recovery.clear();
    else
        autosave();
    Settings settings = load_settings();
    settings.window_width = window_.windowed_size().x;
    settings.window_height = window_.windowed_size().y;
    if (static_cast<float>(settings.window_height) >= px(800))
        settings.show_code = workspace_.drawer != Drawer::closed;
    save_settings(settings);
}

} // namespace wobbly
