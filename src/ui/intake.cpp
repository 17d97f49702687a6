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
    workspace.formula = {text, source};
    workspace.formula.apply(workspace.document);
    if (workspace.formula.error)
        return workspace.layout.open(Drawer::formula);
    workspace.messages.notify("Imported: every number is now a slider. Ctrl+Z goes back. " + workspace.formula.caveat);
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
    if (text.find("\"format\"") != std::string::npos)
        workspace.messages.attempt([&] { workspace.document.replace(patch_from_json(text, source)); });
    else
        take_formula(workspace, text, source);
}

} // namespace wobbly
