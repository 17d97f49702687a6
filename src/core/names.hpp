#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace wobbly {

/// Specialise with an array of the enumerators' names, in order. Files, flags and menus all use these names.
template <class Enum>
inline constexpr std::array<std::string_view, 0> enum_names{};

template <class... Names>
constexpr std::array<std::string_view, sizeof...(Names)> names(Names... each) {
    return {each...};
}

template <class Enum>
constexpr std::string_view name_of(Enum value) {
    return enum_names<Enum>.at(static_cast<std::size_t>(value));
}

template <class Enum>
constexpr auto all_of_enum() {
    std::array<Enum, enum_names<Enum>.size()> values{};
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = static_cast<Enum>(i);
    return values;
}

template <class Enum>
constexpr std::optional<Enum> enum_named(std::string_view name) {
    for (const Enum value : all_of_enum<Enum>())
        if (name_of(value) == name)
            return value;
    return std::nullopt;
}

/// "sine, rise, fall", for messages.
template <class Enum>
std::string list_names() {
    std::string list;
    for (const std::string_view name : enum_names<Enum>)
        list.append(list.empty() ? "" : ", ").append(name);
    return list;
}

} // namespace wobbly
