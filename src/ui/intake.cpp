#include "ui/intake.hpp"

#include "io/patch/patch_file.hpp"
#include "io/patch/patch_json.hpp"
#include "io/patch/shader_file.hpp"
#include "io/text/text_file.hpp"
#include "shader/holding.hpp"

#include <algorithm>

namespace wobbly {
namespace {

void take_shader(Workspace& workspace, const HeldShader& shader, const std::string& notice) {
    workspace.shader.take(shader, [&workspace, shader, notice] {
        workspace.layout.open(Drawer::code);
        const std::vector<Literal>& literals = shader.scan->literals;
        const bool is_full = std::ranges::count_if(literals, &Literal::is_live) == max_live_literals;
        try {
            workspace.shader.check(shader);
            workspace.messages.notify(
                notice + (is_full ? " It has more than a driver allows: the last are listed under \"fixed\"." : ""));
        } catch (const ShaderError&) {
            workspace.messages.withdraw(); // The picture shows the mistake, and nothing must cover it.
        }
    });
}

/// A whole shader is tuned as it is, and a lone function becomes waves if it can. The Formula pane offers the other
/// way.
void take_code(Workspace& workspace, const std::string& text, const std::string& source,
               const std::function<HeldShader()>& hold) {
    FormulaBox& formula = workspace.formula;
    formula.take(text, source);
    const bool is_whole = text.find("mainImage") != std::string::npos || text.find("void main") != std::string::npos;
    if (looks_like_glsl(text) && (is_whole || !formula.result())) {
        try {
            const HeldShader shader = hold();
            // A file with a mistake is held all the same, since its editor can put that right.
            if (shader.file.empty() || !is_whole)
                workspace.shader.check(shader);
            return take_shader(
                workspace, shader,
                formula.result()
                    ? "Opened as a shader: drag its numbers in the code. Formula can make waves of it instead."
                : is_whole
                    ? "Opened as a shader: drag its numbers in the code."
                    : "This does not reduce to waves, so it is tuned as a shader: drag its numbers in the code.");
        } catch (const Error& error) {
            if (is_whole)
                workspace.messages.complain(error.what());
        }
    }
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
        else
            take_code(workspace, text, file.filename().string(), [&] { return read_shader_file(file); });
    });
}

void take_text(Workspace& workspace, const std::string& text, const std::string& source) {
    if (!looks_like_json(text))
        return take_code(workspace, text, source, [&] { return shader_from_bytes(text, source); });
    workspace.files.replace_document(patch_from_json(text, source), std::nullopt,
                                     [&workspace] { workspace.document.mark_unsaved(); });
}

void take_formula_as_shader(Workspace& workspace) {
    const HeldShader shader = hold_shader(workspace.formula.text, workspace.formula.source());
    workspace.shader.check(shader);
    // Waves that are only this text read another way are no loss.
    if (workspace.formula.is_untouched())
        workspace.document.mark_clean();
    take_shader(workspace, shader, "Opened as a shader: drag its numbers in the code.");
}

} // namespace wobbly
