#pragma once

#include "core/evaluator.hpp"

#include <array>

namespace wobbly {

/// The x-y slice of a field, many points at a time. It agrees with Evaluator to about 1e-6, and is several times
/// faster on sines because its loops vectorise. Terms with other shapes go through Evaluator.
class SliceSampler {
public:
    static constexpr int batch_size = 64;
    using Batch = std::array<double, batch_size>;

    struct Samples {
        Batch value, dx, dy;
    };

    SliceSampler(const Field& field, double z, double t);

    Samples sample(const Batch& x, const Batch& y) const;

    /// The lowest and highest frequency in the slice among the waves that vary in it; zeros if none does.
    Interval frequencies() const { return frequencies_; }

private:
    double offset_ = 0;
    std::vector<FieldTerm> sine_terms_;
    std::optional<Evaluator> other_terms_;
    Interval frequencies_;
};

} // namespace wobbly
