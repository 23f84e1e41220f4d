// Buildings reach down to the floor of the wind's box, so that no air passes under them. Bridges,
// canopies and overhangs keep their air.
#pragma once

#include "capture/room/shells.hpp"
#include "capture/room/terrain.hpp"

namespace airlens::room {

/// What lies over the level `z`.
scan::Scan cut_off_below(scan::Scan surface, double z);

/// A doubt about some of the model's parts, and the worst of them.
struct Misfit {
  std::size_t count = 0;
  Vec3 at;
  double gap = 0;  ///< m

  void add(Vec3 point, double own_gap);
};

struct Footings {
  Shells shells;
  Misfit raised;   ///< carried down, though they stood well over the ground
  Misfit hanging;  ///< left in the air, with nothing under them
  Misfit buried;   ///< wholly under the terrain
};

/// Carries walls down to `shells.ground_z` from each foot that is within a metre of the `terrain`,
/// or that holds one of the `known_feet`. If `terrain` is null, every body stands on the ground
/// unless it touches one that reaches 2 m lower, or is itself under 2 m high. These lengths shrink
/// with a model that is under 6 m high.
Footings carried_down(Shells shells, const Terrain* terrain, std::span<const Vec3> known_feet);

}  // namespace airlens::room
