#include "fields/zones.hpp"

#include "model/limits.hpp"

namespace airlens::fields {

// A node stands for a layer's height round it.
mesh::Field zone_volumes(const Result& result) {
  const room::Room& room = result.site->room;
  const Vec2 zone = model::breathing_zone(result.solved, room);
  const auto volumes = result.domain().node_volumes();
  mesh::Field inside(volumes.size());
  for (Index i = 0; i < inside.size(); ++i) {
    if (volumes[i] == 0) continue;
    const Vec3 position = result.position_of(i);
    const double ground = room.ground_z(plan(position));
    const double z = position.z - ground;
    const double half = result.spacing(i)[2] / 2;
    const double low = std::max(z - half, 0.0);
    const double high = std::min(z + half, room.height - (ground - room.floor_z));
    if (high <= low) continue;
    inside[i] =
        volumes[i] * std::max(std::min(high, zone.y) - std::max(low, zone.x), 0.0) / (high - low);
  }
  // Furniture may fill the zone.
  if (std::ranges::max(inside) == 0) inside.assign(volumes.begin(), volumes.end());
  return inside;
}

mesh::Field mostly_inside(const mesh::Domain& domain, const mesh::Field& zone) {
  mesh::Field kept = zone;
  const auto volumes = domain.node_volumes();
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (2 * zone[i] < volumes[i] * (1 - 1e-9)) kept[i] = 0;
  }
  return std::ranges::max(kept) > 0 ? kept : zone;
}

std::vector<mesh::NodeShare> air_around(const model::Occupant& occupant, const Result& result) {
  constexpr double spread = 0.4;  // m
  return result.domain().source_shares(result.site->room, occupant.at, spread);
}

double mean_over(std::span<const mesh::NodeShare> shares, std::span<const double> field) {
  double sum = 0;
  for (const auto [node, share] : shares) sum += share * field[node];
  return sum;
}

std::vector<double> part_sums(const mesh::Domain& domain, std::span<const double> values) {
  std::vector<double> sums(domain.part_count());
  for (Index node = 0; node < values.size(); ++node) {
    if (const Index part = domain.part_of(node); part != mesh::no_part) sums[part] += values[node];
  }
  return sums;
}

}  // namespace airlens::fields
