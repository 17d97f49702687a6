#include "formula/interpreter/inputs.hpp"

#include <cmath>

namespace wobbly::formula {
namespace {

constexpr double frames_per_second = 60;

} // namespace

std::optional<Value> Inputs::find(const std::string& name, const Site& site) {
    const auto time = [&](double rate) {
        return site.algebra.scale(Algebra::coordinate(t_axis, site.at), rate, site.at);
    };
    if (std::optional<Value> value = given(name, site.at))
        return value;
    if (const std::optional<Axis> axis = axis_named(name))
        return Value::of(Algebra::coordinate(*axis, site.at));
    // Only a parameter may be a position of one component: a loose sin(p) is more likely a vector left unfinished.
    if (const std::optional<std::size_t> size = position_named(name))
        return position(position_size_ == 1 ? 2 : *size, site.at);
    if (name == "_Time")
        return Value::of_cells({time(1.0 / 20), time(1), time(2), time(3)});
    if (is_one_of(name, {"frameCount", "iFrame"}))
        return Value::of(time(frames_per_second));
    if (is_one_of(name, {"iResolution", "u_resolution", "uResolution", "resolution", "RENDERSIZE"})) {
        used_resolution_ = true;
        return Value::of_cells(std::vector<Sum>(name == "iResolution" ? 3 : 2, Sum{1}));
    }
    if (const std::optional<double> constant = constant_named(name))
        return Value::of({*constant});
    return std::nullopt;
}

std::optional<Value> Inputs::given(const std::string& name, std::size_t at) const {
    const auto found = values_.find(name);
    if (found == values_.end())
        return std::nullopt;
    if (!std::isfinite(found->second))
        refuse(at, fmt::format("the value given for '{}' is not a finite number", name));
    return Value::of({found->second});
}

Value Inputs::position(std::size_t size, std::size_t at) {
    guessed_position_ = guessed_position_ || size == 0;
    std::vector<Sum> cells(size == 0 ? position_size_ : size);
    for (std::size_t axis = 0; axis < cells.size(); ++axis)
        cells[axis] = Algebra::coordinate(static_cast<Axis>(axis), at);
    return Value::of_cells(std::move(cells));
}

Refusal unknown_name(const std::string& name, std::size_t at) {
    return {at, fmt::format("'{0}' has no value; define it, or give it one as with --set {0}=1", name),
            Cause::unknown_name, name};
}

} // namespace wobbly::formula
