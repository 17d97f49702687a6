// The commands that make and change patches.
#include "cli/commands.hpp"

#include "cli/terminal_output.hpp"
#include "core/generate.hpp"
#include "core/recipes.hpp"
#include "io/patch/patch_json.hpp"
#include "io/patch/presets.hpp"

namespace wobbly {
namespace {

constexpr Interval periods{min_period, max_period};

void list_presets(const Given& given) {
    std::string list;
    for (const Preset& preset : presets())
        list += preset.name + "\n";
    given.write(list);
}

void make_new(const Given& given) {
    PatchRecipe recipe;
    if (const auto kind = given.find("--kind"))
        recipe.form = kind->choice<Form>();
    if (const auto terms = given.find("--terms"))
        recipe.terms = static_cast<int>(terms->whole(1, max_layers * max_terms));
    if (const auto octaves = given.find("--octaves"))
        recipe.octaves = static_cast<int>(octaves->whole(1, max_layers));
    if (const auto seed = given.find("--seed"))
        recipe.seed = seed->seed();
    given.write(patch_to_json(generate_patch(recipe)));
}

void edit(const Given& given) {
    const auto shuffle = given.find("--shuffle");
    const std::uint64_t seed = shuffle ? shuffle->seed() : 0;
    Patch edits;
    if (const auto loop = given.find("--loop"); loop && loop->text != "off")
        edits.loop = loop->number(periods);
    if (const auto tile = given.find("--tile"); tile && tile->text != "off") {
        const std::vector<Argument> sides = tile->split('x', "WxH");
        edits.tile = {sides[0].number(periods), sides[1].number(periods)};
    }

    Patch patch = given.patch();
    if (shuffle)
        shuffle_phases(patch, seed);
    patch.loop = given.has("--loop") ? edits.loop : patch.loop;
    patch.tile = given.has("--tile") ? edits.tile : patch.tile;
    print_warnings(patch);
    given.write(patch_to_json(patch));
}

} // namespace

Command presets_command() {
    return {"presets", "List the presets, one name per line", {output_option()}, list_presets};
}

Command new_command() {
    return {"new",
            "Make a random patch",
            {{"--kind", "KIND", "dot (the default), classic or sum"},
             {"--terms", "N", "In each octave; by default 4 for dot, 2 for classic and 6 for sum"},
             {"--octaves", "N", "Each is twice as fine, half as strong and turned; by default 1"},
             {"--seed", "N", "The same seed gives the same patch; by default 1"},
             output_option()},
            make_new};
}

Command edit_command() {
    return {"edit",
            "Shuffle a patch, or make it loop or tile",
            {patch_option(),
             {"--shuffle", "SEED", "New phases: another picture of the same character"},
             {"--loop", "SECONDS", "Repeat exactly in time, or off"},
             {"--tile", "WxH", "Repeat exactly in x and y, in field units, or off"},
             output_option()},
            edit};
}

} // namespace wobbly
