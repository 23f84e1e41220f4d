// The nearest points of every point of a cloud.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernels/vec.hpp"

namespace airlens::cloud {

class Neighbours {
 public:
  /// Whether a point needs more neighbours than these.
  using TooFew = std::function<bool(std::span<const Index>)>;

  /// `count` for each point, or four times as many where `too_few` says so. Points must be finite.
  Neighbours(std::span<const Vec3> points, std::size_t count, const TooFew& too_few = {});

  /// Nearest first, and so starting with the point itself.
  std::span<const Index> operator[](std::size_t point) const {
    return std::span(table_).subspan(starts_[point], starts_[point + 1] - starts_[point]);
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<Index> table_;
};

/// The distance from each point to its `rank`-th nearest other point, or to the last one known.
std::vector<double> distances_to(std::size_t rank, std::span<const Vec3> points,
                                 const Neighbours& neighbours);

/// The median of `values` over each point's neighbours.
std::vector<double> local_medians(std::span<const double> values, const Neighbours& neighbours);

/// Reorders `values`, which must not be empty.
double median(std::span<double> values);

/// For each of `places`, the nearest of `points`. These must be finite, and there must be some.
std::vector<Index> nearest_of(std::span<const Vec3> points, std::span<const Vec3> places);

}  // namespace airlens::cloud
