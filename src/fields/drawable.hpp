#pragma once

#include "fields/air.hpp"

namespace airlens::fields {

/// The holograms and the report take a vent's geometry on trust, so one that was read is checked.
inline bool can_be_drawn(const PlacedVent& vent) {
  constexpr double max_distance = 1e12;  // m from the origin
  const room::Surface& surface = vent.patch.surface;
  const auto in_reach = [&](Vec2 point) { return norm(surface.lift(point)) < max_distance; };
  const geometry::Ring& shape = vent.patch.shape;
  const bool on_wall = surface.number >= room::first_wall_surface && !vent.is_free();
  return shape.size() >= 3 && std::ranges::all_of(shape, in_reach) &&
         in_reach(geometry::centroid(shape)) && std::abs(norm(surface.inward) - 1) < 1e-3 &&
         (!on_wall || std::abs(surface.inward.z) < 1e-3);
}

}  // namespace airlens::fields
