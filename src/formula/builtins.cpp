#include "formula/builtins.hpp"

#include "formula/builtin_table.hpp"
#include "formula/utf8.hpp"

#include <algorithm>

namespace wobbly::formula {
namespace {

std::map<std::string_view, const Builtin*> index_by_name() {
    std::map<std::string_view, const Builtin*> index;
    for (const std::span<const Builtin> table : {scalar_builtins(), vector_builtins()}) {
        for (const Builtin& builtin : table) {
            for (std::size_t start = 0; start < builtin.names.size();) {
                const std::size_t end = std::min(builtin.names.find(' ', start), builtin.names.size());
                index[builtin.names.substr(start, end - start)] = &builtin;
                start = end + 1;
            }
        }
    }
    return index;
}

const Builtin* find_builtin(std::string_view name) {
    static const std::map<std::string_view, const Builtin*> index = index_by_name();
    std::string lower = to_lower(name);
    // modf is no float version of mod: it splits a number in two.
    if (!index.contains(lower) && lower.ends_with('f') && lower != "modf")
        lower.pop_back();
    const auto found = index.find(lower);
    return found == index.end() ? nullptr : found->second;
}

void check_count(const Call& call, const Builtin& builtin, std::size_t count) {
    if (count >= builtin.fewest && count <= builtin.most)
        return;
    const std::size_t wanted = std::clamp(count, builtin.fewest, builtin.most);
    const char* bound = builtin.fewest == builtin.most ? "" : count < wanted ? "at least " : "at most ";
    refuse(call.at, fmt::format("{} takes {}{} argument{}, not {}{}", call.name, bound, wanted, wanted == 1 ? "" : "s",
                                count, count > wanted ? "; write decimals with a point, not a comma" : ""));
}

} // namespace

double constant_argument(const Call& call, const Sum& argument) {
    if (argument.is_constant())
        return argument.constant;
    const bool of_coordinate = std::ranges::any_of(argument.terms[0].factors, &Factor::is_coordinate);
    refuse(call.at, fmt::format("{} of {} is not a wave", call.name, of_coordinate ? "a coordinate" : "a wave"));
}

bool is_builtin(std::string_view name) {
    return find_builtin(name) != nullptr;
}

std::size_t min_arguments(std::string_view name) {
    return find_builtin(name)->fewest;
}

Value call_builtin(const std::string& name, std::vector<Value> arguments, const Site& site) {
    const Builtin& builtin = *find_builtin(name);
    const Call call{site, name};
    check_count(call, builtin, arguments.size());
    if (builtin.whole)
        return builtin.whole(call, arguments);
    const bool integers =
        is_one_of(name, {"abs", "min", "max", "clamp", "sign"}) && std::ranges::all_of(arguments, &Value::integer);
    Value result = map_cells(std::move(arguments), site, [&](Cells cells) {
        Sum cell = builtin.each ? builtin.each(call, cells) : Sum{builtin.fold(constant_argument(call, cells[0]))};
        finite(cell.constant, site.at);
        return cell;
    });
    result.integer = integers;
    return result;
}

} // namespace wobbly::formula
