#include "formula/values/library.hpp"

#include "formula/text/characters.hpp"
#include "formula/values/library_table.hpp"

#include <algorithm>

namespace wobbly::formula {
namespace {

std::map<std::string_view, const LibraryFunction*> index_by_name() {
    std::map<std::string_view, const LibraryFunction*> index;
    for (const std::span<const LibraryFunction> table : {scalar_library(), vector_library()}) {
        for (const LibraryFunction& function : table) {
            for (std::size_t start = 0; start < function.names.size();) {
                const std::size_t end = std::min(function.names.find(' ', start), function.names.size());
                index[function.names.substr(start, end - start)] = &function;
                start = end + 1;
            }
        }
    }
    return index;
}

const LibraryFunction* find_in_library(std::string_view name) {
    static const std::map<std::string_view, const LibraryFunction*> index = index_by_name();
    std::string lower = to_lower(name);
    // modf is no float version of mod: it splits a number in two.
    if (!index.contains(lower) && lower.ends_with('f') && lower != "modf")
        lower.pop_back();
    const auto found = index.find(lower);
    return found == index.end() ? nullptr : found->second;
}

void check_count(const Call& call, const LibraryFunction& function, std::size_t count) {
    if (count >= function.fewest && count <= function.most)
        return;
    const std::size_t wanted = std::clamp(count, function.fewest, function.most);
    const char* bound = function.fewest == function.most ? "" : count < wanted ? "at least " : "at most ";
    refuse(call.at, fmt::format("{} takes {}{} argument{}, not {}{}", call.name, bound, wanted, wanted == 1 ? "" : "s",
                                count, count > wanted ? "; write decimals with a point, not a comma" : ""));
}

} // namespace

double constant_argument(const Call& call, const Sum& argument) {
    if (argument.is_constant())
        return argument.constant;
    const bool of_coordinate = argument.terms[0].has_coordinate();
    refuse(call.at, fmt::format("{} of {} is not a wave", call.name, of_coordinate ? "a coordinate" : "a wave"));
}

bool is_in_library(std::string_view name) {
    return find_in_library(name) != nullptr;
}

std::size_t min_arguments(std::string_view name) {
    return find_in_library(name)->fewest;
}

Value apply_library(const std::string& name, std::vector<Value> arguments, const Site& site) {
    const LibraryFunction& function = *find_in_library(name);
    const Call call{site, name};
    check_count(call, function, arguments.size());
    if (function.whole)
        return function.whole(call, arguments);
    const bool integers =
        is_one_of(name, {"abs", "min", "max", "clamp", "sign"}) && std::ranges::all_of(arguments, &Value::integer);
    Value result = map_cells(std::move(arguments), site, [&](Cells cells) {
        Sum cell = function.each ? function.each(call, cells) : Sum{function.fold(constant_argument(call, cells[0]))};
        finite(cell.constant, site.at);
        return cell;
    });
    result.integer = integers;
    return result;
}

} // namespace wobbly::formula
