#include "ui/dialogs/dialogs.hpp"

#include "gpu/context.hpp"
#include "ui/actions.hpp"
#include "ui/dialogs/modal.hpp"
#include "ui/widgets/basics.hpp"
#include "ui/widgets/slider.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wobbly {
namespace {

void ask(std::optional<Question>& asked, Messages& messages) {
    const Question question = *asked;
    int pressed = -1;
    const bool stays = modal("question", question.title, px(440), [&] {
        wrapped_text(question.text, colors::text);
        std::vector<std::string> labels(question.answers.size());
        std::ranges::transform(question.answers, labels.begin(), &Question::Answer::label);
        pressed = dialog_buttons(labels);
        return pressed < 0;
    });
    if (stays)
        return;
    // The answer may ask another question.
    const Question::Answer answer = pressed < 0 ? question.answers.back() : question.answers[pressed];
    asked.reset();
    if (answer.act)
        messages.attempt(answer.act);
}

void key_row(const char* keys, const char* meaning, float indent) {
    const float left = ImGui::GetCursorPosX();
    text(keys, colors::accent);
    ImGui::SameLine();
    ImGui::SetCursorPosX(left + indent);
    text(meaning);
}

bool list_keys() {
    constexpr std::pair<const char*, const char*> gestures[] = {
        {"Drag the picture", "Pan, or orbit"}, {"Wheel", "Zoom at the cursor"},
        {"Click the graph", "Play or pause"},  {"Drop a file", "A patch, PNG, formula or shader"},
        {"Shift+drag a slider", "Fine steps"}, {"Double-click it", "Type a value, such as PI/2"},
        {"Middle-click it", "Reset"},          {"Right-click it", "Lock, pin or animate"}};
    constexpr std::pair<ImU32, const char*> marks[] = {{colors::warning, "Amber mark: locked"},
                                                       {colors::accent, "Blue mark: pinned"},
                                                       {colors::good, "Green mark: animated"}};
    return modal("keys", "Keys and mouse", px(700), [&] {
        ImGui::BeginGroup();
        for (const ActionInfo& action : all_actions())
            if (action.key != 0)
                key_row(action.keys, action.label, px(100));
        ImGui::EndGroup();
        ImGui::SameLine(0, px(40));
        ImGui::BeginGroup();
        for (const auto& [gesture, meaning] : gestures)
            key_row(gesture, meaning, px(136));
        ImGui::Dummy(px(0, 8));
        for (const auto& [color, meaning] : marks)
            text(meaning, color);
        ImGui::EndGroup();
        return dialog_buttons({"Close"}) < 0;
    });
}

bool about() {
    return modal("about", "wobbly " WOBBLY_VERSION, px(460), [] {
        wrapped_text("Sines inside sines, summed with one dot(). The technique is Piter Pasma's: "
                     "piterpasma.nl/articles/wobbly",
                     colors::text);
        wrapped_text(
            "MIT licence. The code and pictures that you export are yours. The fonts are Inter, JetBrains "
            "Mono and Fork Awesome, under the SIL Open Font License; NOTICES.md lists them and the libraries.");
        wrapped_text("Drawing with " + renderer_name());
        return dialog_buttons({"Close"}) < 0;
    });
}

bool new_patch(Dice& dice, const Patch& old, Files& files) {
    return modal("new", "New random patch", px(400), [&] {
        PatchRecipe& recipe = dice.recipe;
        constexpr const char* forms[] = {"Dot form", "Classic", "Sum", "Rings"};
        constexpr const char* help[] = {"Products of wobbly waves in free directions: the most like noise.",
                                        "y modulates x in one term, and x modulates y in the next.",
                                        "Plain waves, added.", "Ripples about scattered centres, added."};
        if (segments("form", forms, recipe.form, help))
            recipe.terms.reset();
        int terms = recipe.terms.value_or(default_terms(recipe.form));
        if (slider("terms", terms, {"Terms", "More terms repeat less, and cost more.", {1, 16}, {1, 16}, 4}))
            recipe.terms = terms;
        slider("octaves", recipe.octaves, {"Octaves", "Each is twice as fine and half as strong.", {1, 4}, {1, 4}, 1});
        constexpr const char* styles[] = {"Smooth", "Ridged", "Billowy"};
        segments("style", styles, recipe.style);
        checkbox("Turbulence", recipe.turbulent, "Stirs the pattern with layers that push.");
        int seed = static_cast<int>(recipe.seed);
        slider("seed", seed,
               {"Seed", "The same seed gives the same waves, here and in wobbly new.", {0, 999}, {0, 2e9}, 1});
        recipe.seed = seed;
        wrapped_text("Colours and locked numbers carry over.");
        const int pressed = dialog_buttons({"Create", "Cancel"});
        if (pressed == 0)
            files.replace_document(dice.generate(old));
        return pressed < 0;
    });
}

} // namespace

void Dialogs::show(const Model& model) {
    Prompts& prompts = model.prompts;
    if (prompts.question)
        return ask(prompts.question, model.messages);
    if (prompts.file_request)
        return file_.show(prompts.file_request, model.document.file(), model.messages);

    bool stays = false;
    switch (prompts.dialog) {
    case Dialog::keys: stays = list_keys(); break;
    case Dialog::about: stays = about(); break;
    case Dialog::new_patch: stays = new_patch(model.dice, model.document.patch, model.files); break;
    case Dialog::export_picture: stays = export_.show(model.scene(), model.files, model.jobs); break;
    case Dialog::none: break;
    }
    if (!stays)
        prompts.dialog = Dialog::none;
}

} // namespace wobbly
