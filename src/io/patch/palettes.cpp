#include "io/patch/palettes.hpp"

#include "assets/assets.hpp"
#include "io/json/json_reader.hpp"
#include "io/patch/patch_json.hpp"

namespace wobbly {
namespace {

std::vector<NamedPalette> read_palettes() {
    constexpr std::string_view name = "assets/palettes.json";
    const JsonDocument document(asset(name), name);
    std::vector<NamedPalette> found;
    for (const JsonPlace& item : JsonPlace(document).items(1, max_json_values, "palettes")) {
        JsonMembers members(item);
        found.push_back({members.require("name").string(), read_palette(members.require("stops"))});
        members.refuse_unknown_keys();
    }
    return found;
}

} // namespace

const std::vector<NamedPalette>& palettes() {
    static const std::vector<NamedPalette> all = read_palettes();
    return all;
}

} // namespace wobbly
