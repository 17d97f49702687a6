#pragma once

#include "ui/model/formula_draft.hpp"

namespace wobbly {

/// A box whose formula becomes the patch as it is typed, or says what is wrong with it.
void formula_pane(FormulaDraft& draft, Document& document);

} // namespace wobbly
