#pragma once

#include <complex>
#include <vector>

namespace wobbly {

/// The smallest even size of at least `size` that transforms quickly.
int fast_fourier_size(int size);

/// The discrete Fourier transform of one row.
std::vector<std::complex<float>> fourier_transform(const std::vector<std::complex<float>>& values);

/// The discrete Fourier transform of a square of real values. Only half is stored, the rest being its conjugate.
class SquareTransform {
public:
    /// `size` is even.
    SquareTransform(const std::vector<float>& values, int size);

    /// Frequencies are in cycles per side, and either may be negative down to -size.
    std::complex<float> at(int u, int v) const {
        u = u < 0 ? u + size_ : u;
        v = v < 0 ? v + size_ : v;
        return u <= size_ / 2 ? columns_[u * size_ + v]
                              : std::conj(columns_[(size_ - u) * size_ + (v == 0 ? 0 : size_ - v)]);
    }

private:
    int size_;
    std::vector<std::complex<float>> columns_;
};

} // namespace wobbly
