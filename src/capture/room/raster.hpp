// Values on square cells over a part of the plan.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "geometry/polygon.hpp"

namespace airlens::room {

/// Names the square that holds `point`, in an endless raster of squares with this side.
inline std::pair<double, double> square_of(Vec2 point, double side) {
  return {std::floor(point.x / side), std::floor(point.y / side)};
}

inline bool lies_over(const geometry::Bounds& bounds, Vec2 point) {
  return point.x >= bounds.low.x && point.x <= bounds.high.x && point.y >= bounds.low.y &&
         point.y <= bounds.high.y;
}

/// Numbers the cells row by row; the values live in vectors of cell_count() entries.
class Raster {
 public:
  /// Too many cells are an InputError.
  Raster(const geometry::Bounds& bounds, double cell_size);

  double cell_size() const { return cell_size_; }
  double cell_area() const { return cell_size_ * cell_size_; }
  std::size_t columns() const { return columns_; }
  std::size_t cell_count() const { return columns_ * rows_; }

  std::optional<std::size_t> cell_at(Vec2 point) const {
    const Vec2 p = (point - origin_) / cell_size_;
    if (!(p.x >= 0 && p.y >= 0 && p.x < static_cast<double>(columns_) &&
          p.y < static_cast<double>(rows_))) {
      return std::nullopt;
    }
    return static_cast<std::size_t>(p.y) * columns_ + static_cast<std::size_t>(p.x);
  }

  Vec2 centre(std::size_t cell) const {
    const std::size_t row = cell / columns_;
    return origin_ + cell_size_ * Vec2{static_cast<double>(cell % columns_) + 0.5,
                                       static_cast<double>(row) + 0.5};
  }

  /// Visits the up to eight cells that touch `cell`.
  template <class Visit>
  void for_neighbours(std::size_t cell, const Visit& visit) const {
    const std::size_t column = cell % columns_;
    const std::size_t row = cell / columns_;
    for (std::size_t j = std::max<std::size_t>(row, 1) - 1; j < std::min(row + 2, rows_); ++j) {
      for (std::size_t i = std::max<std::size_t>(column, 1) - 1; i < std::min(column + 2, columns_);
           ++i) {
        if (i != column || j != row) visit(j * columns_ + i);
      }
    }
  }

  using Mask = std::vector<bool>;

  /// Adds the cells whose centres lie within the rings that `edges` make up.
  void fill(Mask& mask, std::span<const geometry::Segment> edges) const;

  /// `mask` spread by `steps` cells, but never into a cell of `barred` if that is given.
  Mask grown(Mask mask, int steps, const Mask* barred = nullptr) const;

  /// `mask` with gaps of up to twice `steps` cells filled.
  Mask closed(Mask mask, int steps) const;

  /// `mask` less its parts that are up to twice `steps` cells wide.
  Mask opened(Mask mask, int steps) const {
    mask.flip();
    mask = closed(std::move(mask), steps);
    mask.flip();
    return mask;
  }

  /// The sets of touching cells in `mask`, largest first.
  std::vector<std::vector<std::size_t>> components(Mask mask) const;

 private:
  Vec2 origin_;
  double cell_size_;
  std::size_t columns_ = 0;
  std::size_t rows_ = 0;
};

}  // namespace airlens::room
