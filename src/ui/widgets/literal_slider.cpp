#include "ui/widgets/literal_slider.hpp"

#include "shader/glsl/numeral_text.hpp"
#include "ui/widgets/basics.hpp"
#include "ui/widgets/slider.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace wobbly {
namespace {

const char* help_for(Role role) {
    switch (role) {
    case Role::frequency: return "It multiplies the position inside a sine: higher is finer.";
    case Role::speed: return "It multiplies the time.";
    case Role::phase: return "It is added inside a sine. Shuffle changes these.";
    case Role::strength: return "It says how hard one sine modulates another.";
    case Role::amplitude: return "It multiplies a sine.";
    case Role::other: break;
    }
    return "A number of your shader.";
}

bool show_fixed(const Literal& literal, const std::string& shown, ImVec2 size, bool is_in_text) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    invisible_button((literal.id + " fixed").c_str(), size);
    tooltip("This number is fixed: " + literal.fixed_because + ".");
    ImGui::GetWindowDrawList()->AddText(corner + ImGui::GetStyle().FramePadding, colors::dim,
                                        (is_in_text ? shown : "fixed at " + shown).c_str());
    return ImGui::IsItemActivated();
}

} // namespace

std::string text_of_literal(const HeldShader& shader, int index) {
    const Literal& literal = shader.scan->literals[index];
    const double value = shader.numbers[index].value;
    if (literal.is_uniform)
        return glsl::numeral_like(value, "0.0");
    const std::string written = shader.scan->text.substr(literal.offset, literal.size);
    return value == literal.value ? written
                                  : glsl::numeral_like(value, written.substr(written.find_first_of(".0123456789")));
}

bool literal_slider(HeldShader& shader, int index, float width) {
    const Literal& literal = shader.scan->literals[index];
    const std::string shown = text_of_literal(shader, index);
    const bool is_in_text = width == 0;
    if (is_in_text)
        width = ImGui::CalcTextSize(shown.c_str()).x + 2 * ImGui::GetStyle().FramePadding.x;
    if (!literal.is_live())
        return show_fixed(literal, shown, {width, ImGui::GetFrameHeight()}, is_in_text);

    // Some hundreds of steps across the range, whatever its size.
    const int decimals = std::clamp(2 - static_cast<int>(std::floor(std::log10(literal.range.width()))), 1, 40);
    const std::string name = literal.id + (is_in_text ? " in code" : "");
    const std::string label(literal.role == Role::other && literal.is_uniform ? "uniform" : name_of(literal.role));
    ImGui::BeginGroup();
    number_slider(shader.numbers[index], {.param = Param::literal, .literal = index},
                  {.label = label.c_str(),
                   .help = help_for(literal.role),
                   .range = literal.range,
                   .limits = info(Param::literal).limits,
                   .initial = literal.value,
                   .decimals = decimals,
                   .is_endless = true,
                   .width = width,
                   .shown = shown.c_str(),
                   .is_in_text = is_in_text,
                   .name = name.c_str(),
                   .osc_id = literal.id});
    ImGui::EndGroup();
    return ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
           ImGui::IsMouseClicked(ImGuiMouseButton_Left);
}

} // namespace wobbly
