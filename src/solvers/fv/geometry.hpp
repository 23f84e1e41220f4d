// A grid's measures in single precision, plane by plane.
#pragma once

#include <ranges>

#include "kernels/planes.hpp"
#include "solvers/fv/state.hpp"

namespace airlens::fv {

using kernels::Plane;

/// Reciprocal lengths of a cell along one axis, 1/m.
enum class Per : std::uint8_t {
  gap,          ///< between its middle and that of the cell before it
  side,         ///< its own length
  side_before,  ///< that of the cell before it
};

/// Those of one plane's cells. Along x and y they are the same in every plane.
struct Spacing {
  using Level = std::array<std::array<Field, 2>, 3>;

  const Level* level;
  std::size_t first;
  std::array<float, 3> upright;
  float per_gap_above;

  float per(Per length, std::size_t axis, std::size_t cell) const {
    const auto kind = static_cast<std::size_t>(length);
    return axis == 2 ? upright[kind] : (*level)[kind][axis][cell - first];
  }
};

class Geometry {
 public:
  explicit Geometry(const mesh::Grid& cells);

  const mesh::Grid* grid;
  kernels::Lattice lattice;
  Field volumes;  ///< m3
  Field live;     ///< 1 in a cell that holds air
  Faces areas;    ///< m2 that are open

  /// Cells of one plane whose live ones all lie in one part of the air.
  struct Run {
    std::size_t first = 0;
    std::size_t end = 0;
    Index part = 0;
  };
  std::vector<std::vector<Run>> runs;  ///< of each plane
  std::vector<double> part_volumes;

  /// Also of the margin above the last plane.
  Spacing spacing(Plane plane) const {
    return {&level_, plane.first, upright_[plane.number], upright_[plane.number + 1][0]};
  }

  /// The numbers of the grid's wall faces in a plane, and in so many planes `below` it.
  auto wall_faces(Plane plane, std::size_t below = 0) const {
    return std::views::iota(wall_starts_[plane.number - std::min(below, plane.number)],
                            wall_starts_[plane.number + 1]);
  }

  /// Of the whole grid, m.
  double length(std::size_t axis) const {
    return grid->frame().offset(axis, static_cast<double>(lattice.counts[axis]));
  }

  /// Adds `weights` times each part's own factor to `values`.
  void add_by_part(Plane plane, std::span<const double> factors, const Field& weights,
                   Field& values) const;
  void add_by_part(std::span<const double> factors, const Field& weights, Field& values) const;

 private:
  void measure_cells();

  Spacing::Level level_;
  std::vector<std::array<float, 3>> upright_;
  std::vector<std::size_t> wall_starts_;
};

/// A sum for each part of the air, to which threads may add for their own planes.
class PartSums {
 public:
  explicit PartSums(const Geometry& geometry);

  void add(Plane plane, Index cell, double value) {
    table_[plane.number * parts_ + geometry_->grid->part_of(cell)] += value;
  }
  /// `factor` times a times b.
  void add_products(Plane plane, const Field& a, const Field& b, double factor = 1);

  std::vector<double> totals() const;

 private:
  const Geometry* geometry_;
  std::size_t parts_;
  std::vector<double> table_;
};

/// The rate (1/s) that `share` of the air's cells exceed, to within a tenth.
double rate_exceeded_by(double share, const mesh::Grid& grid, const Field& rates);

}  // namespace airlens::fv
