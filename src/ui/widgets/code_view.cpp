#include "ui/widgets/code_view.hpp"

#include "codegen/reserved.hpp"
#include "ui/imgui_host.hpp"
#include "ui/widgets/basics.hpp"

#include <algorithm>
#include <map>

namespace wobbly {
namespace {

constexpr ImU32 comment_color = IM_COL32(124, 130, 152, 255);
constexpr ImU32 number_color = IM_COL32(255, 196, 140, 255);
constexpr ImU32 keyword_color = colors::accent;
constexpr std::string_view digits = "0123456789";
constexpr std::string_view word_characters = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

std::string_view take(std::string_view& text, std::size_t length) {
    const std::string_view front = text.substr(0, length);
    text.remove_prefix(front.size());
    return front;
}

} // namespace

CodeView::CodeView(std::string_view code, Target target) {
    std::map<std::string_view, bool> is_keyword;
    while (!code.empty()) {
        std::string_view line = take(code, code.find('\n'));
        take(code, 1);
        longest_line_ = std::max(longest_line_, line.size());
        std::vector<Run>& runs = lines_.emplace_back();
        while (!line.empty()) {
            ImU32 color = colors::text;
            std::size_t length = 1;
            if (line.starts_with("//")) {
                color = comment_color;
                length = line.size();
            } else if (digits.find(line[0]) != std::string_view::npos) {
                color = number_color;
                length = line.find_first_not_of("0123456789.e");
            } else if (word_characters.find(line[0]) != std::string_view::npos) {
                length = line.find_first_not_of(word_characters);
                const auto [known, is_new] = is_keyword.try_emplace(line.substr(0, length));
                if (is_new)
                    known->second = is_reserved(known->first, target);
                color = known->second ? keyword_color : color;
            }
            if (runs.empty() || runs.back().color != color)
                runs.push_back({"", color});
            runs.back().text += take(line, length);
        }
    }
}

void CodeView::show() const {
    push_font(theme().code);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(0, 1));
    const float advance = ImGui::CalcTextSize("0000000000").x / 10;
    ImGui::SetNextWindowContentSize({advance * static_cast<float>(longest_line_), 0});
    ImGui::BeginChild("code", {0, 0}, false, ImGuiWindowFlags_HorizontalScrollbar);
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(lines_.size()), ImGui::GetTextLineHeightWithSpacing());
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            // By hand, since text items round their widths up, and columns would drift.
            ImVec2 pen = ImGui::GetCursorScreenPos();
            for (const Run& run : lines_[i]) {
                ImGui::GetWindowDrawList()->AddText(pen, run.color, run.text.c_str());
                pen.x += ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), FLT_MAX, 0, run.text.c_str()).x;
            }
            ImGui::Dummy({1, ImGui::GetTextLineHeight()});
        }
    }
    ImGui::EndChild();
    ImGui::PopStyleVar();
    ImGui::PopFont();
}

} // namespace wobbly
