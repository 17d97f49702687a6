#include "ui/intake.hpp"

#include "io/patch/patch_file.hpp"
#include "io/patch/patch_json.hpp"
#include "io/text/text_file.hpp"

namespace wobbly {
namespace {

bool looks_like_json(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && text[first] == '{' && text.find("\":") != std::string_view::npos;
}

void take_formula(Workspace& workspace, const std::string& text, const std::string& source) {
    FormulaBox& formula = workspace.formula;
    formula.take(text, source);
    // The pane says what was refused, or what each name was taken for.
    if (formula.error())
        return workspace.layout.open(Drawer::formula);
    formula.import([&workspace] { workspace.layout.open(Drawer::formula); });
}

} // namespace

void take_file(Workspace& workspace, const std::filesystem::path& file) {
    workspace.messages.attempt([&] {
        const std::string extension = lowercase_extension(file);
        const bool is_named_patch = extension == ".wobbly" || extension == ".png" || extension == ".json";
        const std::string text = is_named_patch ? "" : read_text_file(file);
        if (is_named_patch || looks_like_json(text))
            workspace.files.replace_document(read_patch_file(file), file);
        else if (text.find("mainImage") != std::string::npos)
            workspace.shader.emplace(std::filesystem::absolute(file));
        else
            take_formula(workspace, text, file.filename().string());
    });
}

void take_text(Workspace& workspace, const std::string& text, const std::string& source) {
    if (!looks_like_json(text))
        return take_formula(workspace, text, source);
    workspace.files.replace_document(patch_from_json(text, source), std::nullopt,
                                     [&workspace] { workspace.document.mark_unsaved(); });
}

} // namespace wobbly
