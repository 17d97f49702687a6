#pragma once

#include "codegen/linear_map.hpp"
#include "codegen/plan.hpp"
#include "codegen/shape_code.hpp"

#include <functional>

namespace wobbly {

/// Gives `width` of a plan's numbers from `first` on, as literals or as uniforms.
using NumberReader = std::function<Expr(int first, int width)>;

/// The plan has to outlive the reader.
NumberReader literals_of(const Plan& plan);

/// Writes the statements of one function of position and time. Each method returns the expression to end it with.
class FieldBody {
public:
    FieldBody(Writer& writer, const Structure& structure, const NumberReader& numbers, Expr position, Expr time);

    /// `phase_offset` is added to every wave, in radians.
    Expr value(const Expr& phase_offset = 0);

    /// The gradient, then the value.
    Expr gradient();

    /// The values for R, G and B, with the offsets on the first carrier of each term.
    Expr carrier_channels();

    Expr read(const Slot& slot);

    /// One for each plane of the wave.
    std::vector<Expr> angles(const Structure::Wave& wave, const Expr& push, int width);

    /// Where a value lies in the colour range: 0..1 inside it.
    Expr level(const Expr& value);

private:
    using Wave = Structure::Wave;
    using Block = std::vector<Wave>;
    using Group = Structure::Group;

    /// One value for each plane of a wave.
    using PerPlane = std::vector<Expr>;

    Expr time();
    Expr input(int index);
    /// Calls visit(group, its layer's amplitude) in order. The value, the gradient and the colours all go through here.
    template <class Visit>
    void for_each_group(const Visit& visit);
    Expr weight(const Slot& layer_amplitude);
    PerPlane shifted(const Wave& wave, PerPlane angles, const Expr& radians) const;
    ShapeCalls calls(const Wave& wave) const { return {writer_.prefix(), structure_.sine, wave.is_cosine}; }
    Expr noise(const Wave& wave, const PerPlane& angles, bool with_gradient);
    Expr shape(const Wave& wave, const PerPlane& angles, const std::string& name);
    Expr shape_with_slopes(const Wave& wave, const PerPlane& angles, const std::string& name,
                           const std::string& slope_name, PerPlane& slopes);
    Expr push_on_carrier(const Block& block, int width, const std::string& name, const Expr& phase_offset);
    Expr block_value(const Block& block, int width, const std::string& name, const Expr& phase_offset);
    /// The sum of the lanes' wave vectors, each times its weight.
    Expr along_directions(const Structure::Plane& plane, const Expr& weights, int width);
    Expr add_block_gradient(Expr sum, const Block& block, const std::vector<PerPlane>& slopes, Expr weight, int width);
    Expr position();

    Writer& writer_;
    const Structure& structure_;
    const NumberReader& numbers_;
    LinearMaps maps_;
    Expr given_position_;
    Expr given_time_;
    // These are written on first use.
    std::optional<Expr> position_;
    std::optional<Expr> time_;
    std::map<int, Expr> inputs_;
};

} // namespace wobbly
