#include "ui/panels/code_pane.hpp"

#include "io/text_file.hpp"
#include "ui/actions.hpp"
#include "ui/model/file_actions.hpp"
#include "ui/widgets/basics.hpp"

namespace wobbly {
namespace {

void options_row(ExportOptions& options, bool is_narrow) {
    constexpr const char* targets[] = {"GLSL", "Shadertoy", "Web page",   "ISF", "HLSL, Unity",
                                       "WGSL", "Godot",     "JavaScript", "C++"};
    int target = static_cast<int>(options.target);
    choice("target", targets, target, px(112));
    options.target = static_cast<Target>(target);

    ImGui::SameLine();
    constexpr const char* parts[] = {"Field and colour", "Field only", "Colour only"};
    int part = options.only ? static_cast<int>(*options.only) + 1 : 0;
    choice("only", parts, part, px(134));
    options.only = part > 0 ? std::optional(static_cast<Only>(part - 1)) : std::nullopt;

    ImGui::SameLine();
    ImGui::SetNextItemWidth(px(90));
    text_field("##name", options.name, "Name");
    tooltip("Begins every identifier, so that two exports can live in one shader.");

    if (!is_narrow)
        ImGui::SameLine();
    checkbox("Gradient", options.gradient, "Adds the analytic gradient, for normals and flow.");
    ImGui::SameLine();
    checkbox("Uniforms", options.uniforms,
             "The big sliders and pinned numbers become uniforms. Right-click a slider to pin it.");
    ImGui::SameLine();
    bool is_poly = options.sine == Sine::poly;
    checkbox("Polynomial", is_poly, "A polynomial in place of sin(). It is faster where there is no GPU.");
    options.sine = is_poly ? Sine::poly : Sine::native;
}

void ask_to_save_code(Workspace& workspace) {
    const std::string extension(file_extension(workspace.export_options.target));
    workspace.file_request = {"Save the code",
                              "Save",
                              {extension},
                              file_stem(workspace.document) + extension,
                              [&workspace](const std::filesystem::path& file) {
                                  write_text_file(file, export_code(workspace.patch(), workspace.export_options));
                                  workspace.notify("Saved " + file.filename().string());
                              }};
}

} // namespace

void CodePane::refresh(Workspace& workspace) {
    if (shown_ && shown_->first == workspace.patch() && shown_->second == workspace.export_options)
        return;
    // The picture comes first: during a drag the text follows ten times a second.
    workspace.wants_another_frame = true;
    if (ImGui::GetTime() < next_refresh_)
        return;
    next_refresh_ = ImGui::GetTime() + 0.1;
    shown_ = {workspace.patch(), workspace.export_options};
    try {
        view_ = CodeView(export_code(shown_->first, shown_->second), shown_->second.target);
        error_.clear();
    } catch (const UsageError& error) {
        error_ = error.what();
    }
}

void CodePane::show(Workspace& workspace) {
    options_row(workspace.export_options, ImGui::GetContentRegionAvail().x < px(790));
    const std::string copy = with_icon(icons::copy, "Copy");
    align_right(button_width(copy) + button_width("Save…") + px(6));
    if (button("Save…", "Write the code to a file"))
        ask_to_save_code(workspace);
    ImGui::SameLine();
    if (button(copy, "Ctrl+C", 0, true))
        run(workspace, Action::copy_code);

    refresh(workspace);
    if (error_.empty())
        view_.show();
    else
        wrapped_text(error_, colors::error);
}

} // namespace wobbly
