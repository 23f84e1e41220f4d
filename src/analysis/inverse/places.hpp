// Where a leak may be: the cells of a lattice that have their middle in the air.
#pragma once

#include "fields/result.hpp"

namespace airlens::inverse {

class Places {
 public:
  /// About half as many as the result has nodes. In `steady` gas only the air that the supply
  /// reaches counts, since a leak elsewhere would have no steady state.
  Places(const fields::Result& flow, bool steady);

  std::size_t count() const { return points_.size(); }
  Vec3 point(std::size_t place) const { return points_[place]; }
  const mesh::Location& location(std::size_t place) const { return locations_[place]; }

  /// The sides of each cell, m.
  Vec3 cell() const { return cell_; }
  double cell_volume() const { return cell_.x * cell_.y * cell_.z; }

  /// That of the cell round the point, or else of one that touches that cell.
  std::optional<std::size_t> near(Vec3 point) const;

  /// Gives a quarter of each value to either neighbour, along each axis in turn. The sum stays.
  void blur(std::vector<double>& values) const;

 private:
  static constexpr Index no_place = std::numeric_limits<Index>::max();

  std::array<std::size_t, 3> strides() const { return {counts_[1] * counts_[2], counts_[2], 1}; }

  Vec3 low_;  ///< the corner of the lattice, which has an empty cell all round
  Vec3 cell_;
  std::array<std::size_t, 3> counts_{};
  std::vector<Index> places_;  ///< of each cell; z runs fastest
  std::vector<std::size_t> cells_;
  std::vector<Vec3> points_;
  std::vector<mesh::Location> locations_;
};

}  // namespace airlens::inverse
