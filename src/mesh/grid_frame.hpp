// Where a Cartesian grid lies in a room.
#pragma once

#include "capture/room/room.hpp"
#include "kernels/lattice.hpp"

namespace airlens::mesh {

inline constexpr std::size_t max_grid_cells = 8'000'000;

using CellCounts = std::array<std::size_t, 3>;

/// The grid's axes are turned about z to the room's main walls, and it just covers the room. It may
/// be stretched along each axis, so that its cells are still the product of three rows.
struct GridFrame {
  Vec3 origin;                      ///< the low corner, in the room frame
  Vec2 along{1, 0};                 ///< the grid's x axis
  std::array<double, 3> spacing{};  ///< of its cells, before any stretching
  kernels::Lattice lattice;
  /// The faces of the cells, in m from the origin. Empty along an axis with equal cells.
  std::array<std::vector<double>, 3> planes{};

  bool is_stretched() const {
    return !(planes[0].empty() && planes[1].empty() && planes[2].empty());
  }

  /// Between cells and metres from the origin. The outermost cells go on beyond the grid.
  double offset(std::size_t axis, double cells) const;
  double place(std::size_t axis, double metres) const;

  /// Of the cell `n` along an axis, m.
  double side(std::size_t axis, std::size_t n) const;
  /// From its middle to that of the cell before it.
  double gap(std::size_t axis, std::size_t n) const {
    return (side(axis, n) + side(axis, n > 0 ? n - 1 : 0)) / 2;
  }
  std::vector<double> sides_along(std::size_t axis) const;
  std::array<double, 3> sides(std::size_t cell) const;
  std::array<double, 3> finest() const;

  /// A direction, from the room frame to the grid's axes and back.
  std::array<double, 3> to_grid(Vec3 v) const {
    return {dot(plan(v), along), cross(along, plan(v)), v.z};
  }
  Vec3 to_room(double x, double y, double z) const {
    return at_height(x * along + y * left_of(along), z);
  }

  /// Between the room frame and coordinates in cells from the origin.
  Vec3 point(double i, double j, double k) const {
    return origin + to_room(offset(0, i), offset(1, j), offset(2, k));
  }
  std::array<double, 3> coordinates(Vec3 point) const {
    const auto local = to_grid(point - origin);
    return {place(0, local[0]), place(1, local[1]), place(2, local[2])};
  }

  /// The point at the given shares of a cell's sides.
  Vec3 within(std::size_t cell, std::array<double, 3> shares = {0.5, 0.5, 0.5}) const {
    const auto [i, j, k] = lattice.position(cell);
    return point(static_cast<double>(i) + shares[0], static_cast<double>(j) + shares[1],
                 static_cast<double>(k) + shares[2]);
  }

  /// Before any stretching.
  double cell_volume() const { return spacing[0] * spacing[1] * spacing[2]; }
  double face_area(std::size_t axis) const { return cell_volume() / spacing[axis]; }

  /// Of a cell's whole box.
  double cell_volume(std::size_t cell) const {
    const auto [x, y, z] = sides(cell);
    return x * y * z;
  }
  double face_area(std::size_t axis, std::size_t cell) const {
    return cell_volume(cell) / sides(cell)[axis];
  }

  bool operator==(const GridFrame&) const = default;
};

/// Cells of about `size` metres. More than `max_grid_cells` is an InputError.
GridFrame fit_grid(const room::Room& room, double size);
GridFrame fit_grid(const room::Room& room, CellCounts counts);

}  // namespace airlens::mesh
