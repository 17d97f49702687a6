#include "ui/model/shader_link.hpp"

#include "codegen/shader_export.hpp"
#include "io/patch/shader_file.hpp"
#include "io/text/text_file.hpp"
#include "shader/holding.hpp"

#include <fmt/core.h>

namespace wobbly {

void ShaderLink::check(const HeldShader& shader) {
    renderer_.check(with_shader(document_.patch, shader));
}

void ShaderLink::follow(const HeldShader& edited) {
    const bool was_clean = !document_.has_unsaved_changes();
    Patch next = with_shader(document_.patch, following(*document_.patch.shader, edited));
    document_.settle(false);
    document_.replace(std::move(next));
    document_.settle(false);
    if (was_clean)
        document_.mark_clean();
    error_.clear();
}

void ShaderLink::take(const HeldShader& shader, const Files::Then& then) {
    // A patch does not remember where its shader's file is, so opening that file again is how the two are joined.
    const std::optional<HeldShader>& held = document_.patch.shader;
    if (held && !shader.file.empty() &&
        (held->file.empty() ? held->scan->name == shader.scan->name : held->file == shader.file)) {
        follow(shader);
        return then();
    }
    if (!shader.scan->calls_wobbly || document_.patch.layers.empty()) {
        return files_.replace_document(with_shader({}, shader), std::nullopt,
                                       [this, then, is_pasted = shader.file.empty()] {
                                           if (is_pasted)
                                               document_.mark_unsaved();
                                           then();
                                       });
    }
    const auto join = [this, shader, then] {
        document_.replace(with_shader(document_.patch, shader));
        then();
    };
    held ? files_.after_saving_changes(join) : join();
}

void ShaderLink::reload_if_changed() {
    const std::filesystem::path file = document_.patch.shader ? document_.patch.shader->file : "";
    if (file != (watch_ ? watch_->file() : "")) {
        watch_ = file.empty() ? std::nullopt : std::optional<FileWatch>(file);
        error_.clear();
    }
    if (!watch_ || !watch_->changed())
        return;
    try {
        const HeldShader edited = read_shader_file(file);
        if (edited.scan->text == document_.patch.shader->scan->text)
            return error_.clear();
        check(edited);
        follow(edited);
    } catch (const Error& problem) {
        error_ = problem.what();
    }
}

void ShaderLink::write_back() {
    HeldShader held = *document_.patch.shader;
    const std::string name = held.scan->name;
    if (read_bytes(held.file) != encoded(held.scan->text, held.encoding)) {
        const auto reload = [this, file = held.file] {
            const HeldShader edited = read_shader_file(file);
            check(edited);
            follow(edited);
        };
        prompts_.question = {
            "Nothing was written",
            fmt::format("{} on disk is not the text that is being tuned here, and writing would undo its changes. "
                        "Reload it first; your numbers follow.",
                        name),
            {{"Reload", reload}, {"Cancel"}}};
        return;
    }

    const ShaderExport result = export_shader(document_.patch, false);
    const std::string bytes = encoded(result.text, held.encoding);
    HeldShader written = shader_from_bytes(bytes, name);
    written.file = held.file;
    write_text_file(held.file, bytes);

    // The animators are now expressions in the text. Only the locks are still ours to keep.
    for (Number& number : held.numbers)
        number.animator.reset();
    const std::vector<Number> followed = following(held, written).numbers;
    for (std::size_t i = 0; i < followed.size(); ++i)
        written.numbers[i].locked = followed[i].locked;
    document_.settle(false);
    document_.replace(with_shader(document_.patch, written));
    if (is_only_shader(document_.patch))
        document_.mark_clean();

    std::string notice = "Wrote the numbers into " + name + ".";
    for (const std::string& warning : result.warnings)
        notice += " " + warning;
    messages_.notify(notice);
}

} // namespace wobbly
