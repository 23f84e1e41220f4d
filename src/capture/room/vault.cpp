#include "capture/room/vault.hpp"

#include "base/units.hpp"
#include "geometry/polygon.hpp"

namespace airlens::room {

std::optional<Vault> find_vault(std::span<const Surfel> sloping, Vec3 up) {
  const Vec3 u = normalized(cross(up, std::abs(up.x) < 0.5 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}));
  const Vec3 v = cross(up, u);
  Vec2 doubled;  // Directions have no sign.
  for (const Surfel& surfel : sloping) {
    const Vec2 d{dot(surfel.normal, u), dot(surfel.normal, v)};
    doubled += surfel.area * Vec2{d.x * d.x - d.y * d.y, 2 * d.x * d.y};
  }
  const double turn = std::atan2(doubled.y, doubled.x) / 2;
  const Vec3 across = std::cos(turn) * u + std::sin(turn) * v;
  const Vec3 along = cross(up, across);
  Vault vault;
  geometry::Bounds bounds;
  std::array<std::vector<double>, 2> tilts;
  std::array<double, 2> places{};
  for (const Surfel& surfel : sloping) {
    if (std::abs(dot(surfel.normal, along)) > 0.1) continue;
    const double tilt = std::atan(dot(surfel.normal, across) / dot(surfel.normal, up));
    const std::size_t side = tilt > 0 ? 1 : 0;
    tilts[side].push_back(tilt);
    places[side] += dot(surfel.position, across);
    bounds.include({dot(surfel.position, across), dot(surfel.position, along)});
    vault.area += surfel.area;
  }
  for (std::size_t side = 0; side < 2; ++side) {
    std::vector<double>& own = tilts[side];
    if (own.empty() || 100 * own.size() < 35 * sloping.size()) return std::nullopt;
    std::ranges::sort(own);
    if (own[3 * own.size() / 4] - own[own.size() / 4] < 6 * base::degree) return std::nullopt;
    places[side] /= static_cast<double>(own.size());
  }
  const Vec2 size = bounds.size();
  // Coves along the edges of a flat ceiling cover little of it.
  if (places[1] <= places[0] || vault.area < 0.6 * size.x * size.y || size.y < 0.6 * size.x)
    return std::nullopt;
  vault.length = size.y;
  vault.certainty = std::min(2 * size.y / size.x - 1, 1.0);
  return vault;
}

}  // namespace airlens::room
