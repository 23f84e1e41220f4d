// The rooms within the buildings of a site outdoors, and their openings.
#pragma once

#include "capture/room/hollow.hpp"
#include "model/building.hpp"

namespace airlens::model {

inline constexpr double farthest_facade = 3;  ///< m from a room's own surface

/// How far along `outward` the outer surface of the buildings is, from a point on a room's surface;
/// negative if that sticks out of them. Nothing if there is none near.
std::optional<double> way_to_facade(const room::Solid& buildings, Vec3 at, Vec3 outward);

struct Interior {
  Building building;
  std::vector<room::Aperture> apertures;  ///< of the open doors
  std::vector<std::size_t> links;         ///< the building's link for each of those
};

/// Nothing unless the case is outdoors, and has spaces that are coupled to its wind.
std::optional<Interior> interior_of(const Case& study, const Site& site);

/// The site's room, with any interior hollowed out of its solid.
room::Room airspace_of(const Case& study, const Site& site);

}  // namespace airlens::model
