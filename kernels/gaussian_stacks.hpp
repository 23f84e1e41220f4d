// The integrals of kernels/gaussian.hpp for whole stacks of prisms at once. A Gaussian is a product
// of one in plan and one upwards, and the upward integrals are the same in every stack.
#pragma once

#include <array>
#include <vector>

#include "kernels/vec.hpp"

namespace airlens::kernels {

/// Lengths are in standard deviations, and from the Gaussian's centre.
class GaussianStacks {
 public:
  /// Longer edges would take more points than subdividing the few cells in reach does.
  static constexpr double longest_edge = 4;

  /// For `layers` of the `thickness`, from the height `floor`, and edges in plan up to `edge` long.
  GaussianStacks(double floor, double thickness, std::size_t layers, double edge);

  /// Adds to the levels of each of the triangle's columns the integral of N exp(-|x|^2 / 2) over
  /// the stack, to about 1e-7 of the peak. Corners are in the order of kernels/prism.hpp.
  void add(const std::array<Vec2, 3>& corners, const std::array<double*, 3>& columns) const;

 private:
  std::size_t first_level_ = 0;
  std::size_t levels_ = 0;        ///< within the Gaussian's reach
  std::vector<Vec2> points_;      ///< the weights of corners 1 and 2
  std::vector<double> uprights_;  ///< by point, column and level
};

}  // namespace airlens::kernels
