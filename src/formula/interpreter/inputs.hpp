#pragma once

#include "formula/import.hpp"
#include "formula/values/value.hpp"

namespace wobbly::formula {

/// What the names mean that a formula uses and does not define.
class Inputs {
public:
    /// `position_size` is how many components `p` has where the text does not say.
    Inputs(const NamedValues& values, std::size_t position_size) : values_(values), position_size_(position_size) {}

    /// A given value, a coordinate, the position, a clock, the resolution or a constant, in that order.
    std::optional<Value> find(const std::string& name, const Site& site);

    std::optional<Value> given(const std::string& name, std::size_t at) const;

    /// x, y, z and t, as far as `size` goes. With a size of 0 it is the one being tried.
    Value position(std::size_t size, std::size_t at);

    /// Whether the size of the position was a guess, so that another is worth trying.
    bool guessed_position() const { return guessed_position_; }

    /// Whether the text asked for the picture's size in pixels, and was told 1 by 1.
    bool used_resolution() const { return used_resolution_; }

private:
    const NamedValues& values_;
    std::size_t position_size_;
    bool guessed_position_ = false;
    bool used_resolution_ = false;
};

Refusal unknown_name(const std::string& name, std::size_t at);

} // namespace wobbly::formula
