#include "model/interior.hpp"

#include "base/text.hpp"
#include "model/decoupling.hpp"

namespace airlens::model {
namespace {

room::Aperture aperture_of(const Link& link, const room::Solid& buildings) {
  const std::optional<double> depth = link.to ? dot(link.at[1] - link.at[0], link.outward)
                                              : way_to_facade(buildings, link.at[0], link.outward);
  if (!depth) {
    throw base::InputError(
        "door {}: no facade lies within {} m of {}; move it to an outer wall, or shut it",
        base::in_quotes(link.name), farthest_facade, base::describe(link.at[0]));
  }
  const double thickness = std::max(*depth, 0.0);
  const Vec3 along = link.is_level() ? Vec3{1, 0, 0} : cross({0, 0, 1}, link.outward);
  return {link.at[0] + thickness / 2 * link.outward,
          along,
          cross(link.outward, along),
          link.outward,
          link.size,
          thickness};
}

}  // namespace

std::optional<double> way_to_facade(const room::Solid& buildings, Vec3 at, Vec3 outward) {
  constexpr double step = 0.05;        // m
  constexpr double free_air = 0.6;     // m; a narrower gap is within the wall
  constexpr double farthest_back = 1;  // m
  for (double way = step; way <= farthest_facade + step; way += step) {
    const Vec3 outside = at + way * outward;
    if (buildings.blocks(outside, outside + free_air * outward)) continue;
    const auto hit = buildings.first_hit(outside, at - farthest_back * outward);
    if (hit) return way - hit->share * (way + farthest_back);
  }
  return std::nullopt;
}

std::optional<Interior> interior_of(const Case& study, const Site& site) {
  if (study.outdoors() == nullptr || study.spaces.empty() || !study.outdoors()->wind.coupled)
    return std::nullopt;
  Interior interior{make_building(indoor_case(study))};
  for (std::size_t k = 0; k < interior.building.links.size(); ++k) {
    const Link& link = interior.building.links[k];
    if (!*interior.building.study.doors[link.item].open) continue;
    interior.apertures.push_back(aperture_of(link, *site.room.solid));
    interior.links.push_back(k);
  }
  return interior;
}

room::Room airspace_of(const Case& study, const Site& site) {
  room::Room whole = site.room;
  const std::optional<Interior> interior = interior_of(study, site);
  if (!interior) return whole;
  std::vector<room::Room> rooms;
  rooms.reserve(interior->building.size());
  for (const auto& space : interior->building.sites) rooms.push_back(space->room);
  whole.solid = room::hollowed(whole.solid, rooms, interior->apertures);
  return whole;
}

}  // namespace airlens::model
