#include "ui/panels/formula_pane.hpp"

#include "ui/imgui_host.hpp"
#include "ui/widgets/basics.hpp"
#include "ui/widgets/slider.hpp"

#include <fmt/core.h>

#include <cmath>

namespace wobbly {
namespace {

constexpr const char* example = "dot(sin(p + 2.*sin(1.3*p.yzx + t)), cos(1.1*p.zxy - .4*t))";

/// Returns whether a value was given.
bool ask_for_value(FormulaDraft& draft, const std::string& name) {
    wrapped_text(fmt::format("What is {}?", name), colors::warning);
    ImGui::SetNextItemWidth(px(120));
    bool is_given = text_field("##answer", draft.answer, "a number", ImGuiInputTextFlags_EnterReturnsTrue);
    ImGui::SameLine();
    is_given |= button("Set", "It gets a slider here.");
    try {
        const double value = draft.answer.empty() ? 1 : evaluate_constant(draft.answer);
        if (is_given) {
            draft.values[name] = value;
            draft.answer.clear();
        }
        return is_given;
    } catch (const FormulaError& error) {
        wrapped_text(error.reason(), colors::error);
        return false;
    }
}

void show_error(const FormulaError& error) {
    // The reason for an unknown name speaks of --set; here there is a prompt.
    const std::string reason = error.unknown_name().empty() ? error.reason() : error.unknown_name() + " has no value";
    wrapped_text(fmt::format("Line {}, column {}: {}", error.line(), error.column(), reason), colors::error);
    // The line and its caret, scrolled so that the caret is in view.
    const std::string_view whole = error.what();
    const std::string_view excerpt = whole.substr(whole.rfind('\n', whole.rfind('\n') - 1) + 1);
    push_font(theme().code);
    const std::string caret_line(whole.substr(whole.rfind('\n') + 1));
    const float overhang = ImGui::CalcTextSize(caret_line.c_str()).x + px(80) - ImGui::GetContentRegionAvail().x;
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() - std::max(0.0F, overhang));
    text(excerpt);
    ImGui::PopFont();
}

/// Returns whether the draft changed.
bool status(FormulaDraft& draft) {
    bool changed = false;
    if (draft.error) {
        show_error(*draft.error);
        if (const std::string name = draft.error->unknown_name(); !name.empty())
            changed = ask_for_value(draft, name);
    } else if (draft.text.empty()) {
        wrapped_text("Type or paste a formula in GLSL, HLSL, C, JavaScript, Python, or as on a calculator. Each of its "
                     "numbers becomes a slider.");
        changed = button("Show an example", "");
        if (changed)
            draft.text = example;
    } else {
        wrapped_text("Imported exactly. Its numbers are under Waves.", colors::good);
        if (!draft.caveat.empty())
            wrapped_text(draft.caveat, colors::warning);
        changed = button("Import again", "Replaces the waves with this formula's.");
    }
    for (auto& [name, value] : draft.values)
        changed |= slider(name.c_str(), value,
                          {.label = name.c_str(),
                           .help = "A name that the formula leaves open.",
                           .range = {-4, 4},
                           .limits = {-1e6, 1e6},
                           .initial = 1,
                           .is_endless = true});
    return changed;
}

} // namespace

void formula_pane(FormulaDraft& draft, Document& document) {
    push_font(theme().code);
    ImGui::PushStyleColor(ImGuiCol_FrameBg, colors::raised);
    const ImVec2 room = ImGui::GetContentRegionAvail();
    bool changed = text_box("##formula", draft.text, {std::round(0.6F * room.x), room.y});
    ImGui::PopStyleColor();
    ImGui::PopFont();

    ImGui::SameLine(0, px(12));
    ImGui::BeginChild("status");
    changed |= status(draft);
    ImGui::EndChild();
    if (changed)
        draft.apply(document);
}

} // namespace wobbly
