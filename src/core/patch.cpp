#include "core/patch.hpp"

#include <algorithm>

namespace wobbly {

bool is_audible(const Patch& patch, const Layer& layer, const Term& term) {
    if (layer.mute || term.mute)
        return false;
    const auto has_solo = [](const Layer& each) { return each.solo || std::ranges::any_of(each.terms, &Term::solo); };
    return term.solo || layer.solo || std::ranges::none_of(patch.layers, has_solo);
}

void append_term(Patch& patch, Term term) {
    if (patch.layers.empty() || patch.layers.back().terms.size() == max_terms)
        patch.layers.emplace_back();
    patch.layers.back().terms.push_back(std::move(term));
}

} // namespace wobbly
