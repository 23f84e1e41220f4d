#include "kernels/seven_point.hpp"

#include "kernels/sweep.hpp"

namespace airlens::kernels {

SevenPoint::SevenPoint(const Lattice& cells, bool symmetric)
    : lattice(cells), diagonal(cells.size()), inverse(cells.size()) {
  upwards.fill(diagonal);
  if (!symmetric) downwards.fill(diagonal);
}

void SevenPoint::complete(Plane plane) {
  const std::array downs{down(0).data(), down(1).data(), down(2).data()};
  const auto strides = lattice.strides;
  for_cells(plane, [&](std::size_t i) {
    float sum = diagonal[i];
    for_axes([&](std::size_t axis) { sum += downs[axis][i] + upwards[axis][i + strides[axis]]; });
    diagonal[i] = sum;
    inverse[i] = reciprocal(sum);
  });
}

void SevenPoint::residual(Plane plane, std::span<const float> x, std::span<const float> right,
                          std::span<float> result) const {
  const std::array downs{down(0).data(), down(1).data(), down(2).data()};
  const auto strides = lattice.strides;
  const auto gain = [&](std::size_t i) {
    float sum = -diagonal[i] * x[i];
    for_axes([&](std::size_t axis) {
      const std::size_t s = strides[axis];
      sum += upwards[axis][i] * x[i - s] + downs[axis][i + s] * x[i + s];
    });
    return sum;
  };
  if (right.empty()) {
    for_cells(plane, [&](std::size_t i) { result[i] = gain(i); });
  } else {
    for_cells(plane, [&](std::size_t i) { result[i] = gain(i) + right[i]; });
  }
}

void SevenPoint::sweep(std::span<float> x, std::span<const float> right, bool forwards) const {
  Sweep arrays{lattice, {}, {}, inverse.data(), right.data(), x.data(), forwards};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    arrays.behind[axis] = upwards[axis].data();
    arrays.ahead[axis] = down(axis).data() + lattice.strides[axis];
  }
  if (!forwards) std::swap(arrays.behind, arrays.ahead);
  run_sweep(arrays);
}

void SevenPoint::relax(std::span<float> x, std::span<const float> right, int sweeps) const {
  for (int pass = 0; pass < sweeps; ++pass) sweep(x, right, pass % 2 == 0);
}

}  // namespace airlens::kernels
