#include "ui/model/formula_draft.hpp"

namespace wobbly {

void FormulaDraft::apply(Document& document) {
    error.reset();
    if (text.find_first_not_of(" \t\r\n") == std::string::npos)
        return;
    try {
        Patch next = import_formula(text, values, source);
        caveat = next.note;
        next.color = document.patch.color;
        next.view.kind = document.patch.view.kind;
        document.replace(std::move(next));
        document.selection = {.layer = 0, .term = 0};
    } catch (const FormulaError& refusal) {
        error = refusal;
    }
}

} // namespace wobbly
