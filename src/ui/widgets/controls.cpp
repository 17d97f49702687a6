#include "ui/widgets/controls.hpp"

#include <fmt/core.h>

#include <utility>

namespace wobbly {
namespace {

std::vector<Control> named;

} // namespace

void name_control(std::string_view label) {
    if (!ImGui::IsItemVisible())
        return;
    if (const std::size_t mark = label.rfind("##"); mark != std::string_view::npos)
        label.remove_prefix(mark + 2);
    else if (const std::size_t gap = label.find("  "); gap != std::string_view::npos)
        label.remove_prefix(gap + 2);
    named.push_back({std::string(label), {ImGui::GetItemRectMin(), ImGui::GetItemRectSize()}});
}

std::vector<Control> take_controls() {
    return std::exchange(named, {});
}

std::string describe_controls(const std::vector<Control>& controls) {
    std::string lines;
    for (const auto& [name, area] : controls)
        lines += fmt::format("{:.0f} {:.0f} {:.0f} {:.0f} {}\n", area.corner.x, area.corner.y, area.size.x, area.size.y,
                             name);
    return lines;
}

} // namespace wobbly
