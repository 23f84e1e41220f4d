#include "mesh/air_points.hpp"

namespace airlens::mesh {

AirPoints::AirPoints(const GridFrame& frame, std::span<const Vec3> points,
                     std::span<const double> volumes)
    : lattice_(frame.lattice), is_moved_(points.size()) {
  for (std::size_t place = 0; place < lattice_.strides[2]; ++place)
    columns_.push_back(plan(frame.within(lattice_.first() + place)));
  for (std::size_t k = 0; k < lattice_.counts[2]; ++k)
    heights_.push_back(frame.within(lattice_.index(0, 0, k)).z);
  for (Index cell = 0; cell < points.size(); ++cell) {
    if (volumes[cell] == 0 || norm(points[cell] - middle(cell)) < 1e-9) continue;
    is_moved_[cell] = true;
    moved_.emplace_back(cell, points[cell]);
  }
}

Vec3 AirPoints::middle(std::size_t cell) const {
  const std::size_t place =
      std::clamp(cell, lattice_.first(), lattice_.end() - 1) - lattice_.first();
  return at_height(columns_[place % columns_.size()], heights_[place / columns_.size()]);
}

Vec3 AirPoints::operator[](std::size_t cell) const {
  if (!is_moved_[cell]) return middle(cell);
  return std::ranges::lower_bound(moved_, cell, {}, &std::pair<Index, Vec3>::first)->second;
}

}  // namespace airlens::mesh
