#include "ui/dialogs/modal.hpp"

#include "ui/widgets/basics.hpp"
#include "ui/widgets/slider.hpp"

#include <algorithm>
#include <utility>

namespace wobbly {
namespace {

// A key answers one dialog, not the next one that it brings up as well.
bool enter_pressed = false;
bool escape_pressed = false;

} // namespace

void track_dialog_keys(bool enter, bool escape) {
    enter_pressed = enter && !ImGui::GetIO().WantTextInput;
    escape_pressed = escape && !is_typing_in_slider();
}

bool modal(const char* id, const std::string& title, float width, const std::function<bool()>& contents) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    if (!ImGui::IsPopupOpen(id))
        ImGui::OpenPopup(id);
    ImGui::SetNextWindowPos(screen * 0.5, ImGuiCond_Always, {0.5, 0.5});
    width = std::min(width, screen.x - px(20));
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, screen.y - px(20)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(20, 16));
    const bool is_shown = ImGui::BeginPopupModal(
        id, nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::PopStyleVar();
    if (!is_shown)
        return true;
    heading(title);
    ImGui::Dummy(px(0, 3));
    const bool stays = contents() && !std::exchange(escape_pressed, false);
    if (!stays)
        ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return stays;
}

int dialog_buttons(const std::vector<std::string>& labels, bool main_is_possible) {
    const auto width_of = [](const std::string& label) { return std::max(px(84), button_width(label) + px(8)); };
    float total = -px(6);
    for (const std::string& label : labels)
        total += width_of(label) + px(6);
    ImGui::Dummy(px(0, 6));
    ImGui::Dummy({0, 0});
    align_right(total);

    int pressed = std::exchange(enter_pressed, false) && main_is_possible ? 0 : -1;
    for (int i = static_cast<int>(labels.size()) - 1; i >= 0; --i) {
        ImGui::BeginDisabled(i == 0 && !main_is_possible);
        if (button(labels[i], "", width_of(labels[i]), i == 0))
            pressed = i;
        ImGui::EndDisabled();
        if (i > 0)
            ImGui::SameLine();
    }
    return pressed;
}

} // namespace wobbly
