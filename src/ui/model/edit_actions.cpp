#include "ui/model/edit_actions.hpp"

#include "core/recipes.hpp"

#include <fmt/core.h>

namespace wobbly {
namespace {

bool has_same_waves(const Patch& a, const Patch& b) {
    return a.layers == b.layers && a.loop == b.loop && a.tile == b.tile;
}

void adopt_refinement(Workspace& workspace, const Patch& from, const Refinement& result) {
    if (!has_same_waves(workspace.patch(), from))
        return workspace.notify("The waves were edited during the search, so its result was set aside.");
    if (has_same_waves(result.patch, from))
        return workspace.notify("The search found nothing better.");
    Patch next = workspace.patch();
    next.layers = result.patch.layers;
    workspace.document.replace(std::move(next));
    workspace.notify(fmt::format("Repetition {:.2f} → {:.2f}, direction bias {:.2f} → {:.2f}. Ctrl+Z goes back.",
                                 result.before.repetition, result.after.repetition, result.before.direction_bias,
                                 result.after.direction_bias));
}

} // namespace

void shuffle(Workspace& workspace) {
    shuffle_phases(workspace.patch(), workspace.random.bits());
}

void toggle_loop(Workspace& workspace) {
    std::optional<double>& loop = workspace.patch().loop;
    if (loop)
        workspace.last_loop = std::exchange(loop, std::nullopt);
    else
        loop = workspace.last_loop.value_or(first_loop);
}

Patch generated(const Workspace& workspace) {
    const Patch& old = workspace.document.patch;
    Patch next = generate_patch(workspace.recipe);
    next.color = old.color;
    next.view = old.view;
    next.loop = old.loop;
    next.tile = old.tile;
    carry_locked(old, next);
    return next;
}

void generate_another(Workspace& workspace) {
    workspace.recipe.seed = workspace.random.below(100'000);
    Patch next = generated(workspace);
    for (const auto& [param, number] : big_sliders)
        next.*number = workspace.patch().*number;
    workspace.document.replace(std::move(next));
}

void apply_formula(Workspace& workspace) {
    FormulaDraft& draft = workspace.formula;
    draft.error.reset();
    if (draft.text.find_first_not_of(" \t\r\n") == std::string::npos)
        return;
    try {
        Patch next = import_formula(draft.text, draft.values, draft.source);
        draft.caveat = next.note;
        next.color = workspace.patch().color;
        next.view.kind = workspace.patch().view.kind;
        workspace.document.replace(std::move(next));
        workspace.selection = {.layer = 0, .term = 0};
    } catch (const FormulaError& error) {
        draft.error = error;
    }
}

void take_formula(Workspace& workspace, std::string text, std::string source) {
    workspace.formula = {std::move(text), std::move(source)};
    apply_formula(workspace);
    if (!workspace.formula.error)
        return workspace.notify("Imported: every number is now a slider. Ctrl+Z goes back. " +
                                workspace.formula.caveat);
    workspace.drawer = Drawer::formula;
    workspace.shows_panels = true;
}

void start_refining(Workspace& workspace) {
    if (workspace.refining)
        return;
    const auto work = [patch = workspace.document.snapshot(), seed = workspace.random.bits()](
                          const Progress& progress) { return refine(patch, seed, progress); };
    workspace.refining = {workspace.patch(), std::make_unique<Task<Refinement>>(work)};
}

void collect_tasks(Workspace& workspace) {
    if (workspace.refining && workspace.refining->task->is_done()) {
        const RunningRefine ended = std::move(*workspace.refining);
        workspace.refining.reset();
        workspace.attempt([&] { adopt_refinement(workspace, ended.from, ended.task->take()); });
    }
    if (workspace.exporting && workspace.exporting->task->is_done()) {
        const RunningExport ended = std::move(*workspace.exporting);
        workspace.exporting.reset();
        if (workspace.attempt([&] { ended.task->take(); }))
            workspace.notify("Exported " + ended.output.string());
    }
}

} // namespace wobbly
