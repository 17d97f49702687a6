#pragma once

#include "formula/import.hpp"
#include "ui/model/document.hpp"

namespace wobbly {

struct FormulaDraft {
    std::string text;
    std::string source = "formula";
    NamedValues values;
    std::string answer; ///< being typed for an unknown name
    std::optional<FormulaError> error;
    std::string caveat; ///< what an import left out

    /// Imports the text into the patch, keeping the colours, or leaves its error here.
    void apply(Document& document);
};

} // namespace wobbly
