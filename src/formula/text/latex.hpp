#pragma once

#include "formula/text/source_text.hpp"

namespace wobbly::formula {

/// Rewrites LaTeX, as Desmos and Wikipedia give it, in calculator notation. Each letter is a name of its own.
/// `\sum_{n=1}^{5}` becomes `∑(n=1)(5)`, which the parser knows.
SourceText from_latex(const SourceText& latex);

} // namespace wobbly::formula
