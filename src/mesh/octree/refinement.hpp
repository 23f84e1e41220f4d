// Where the octree is to be fine.
#pragma once

#include "base/progress.hpp"
#include "capture/room/hollow.hpp"
#include "capture/room/obstacles.hpp"
#include "capture/room/surface.hpp"
#include "mesh/octree/tree.hpp"

namespace airlens::octree {

/// A box with axes of its own, and the level of the cells that reach into it.
struct Region {
  room::Box box;  ///< along `axes`, from the room frame's origin
  unsigned level = 0;
  std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

/// A box whose cells have a level, from which they grow outwards as they do from a solid.
struct Spot {
  room::Box box;
  unsigned level = 0;
};

struct Refinement {
  mesh::GridFrame frame;  ///< its cells are the roots, and it just covers the room
  unsigned min_level = 0;
  unsigned surface_level = 0;  ///< at solids, short walls and corners that jut into the room
  unsigned max_level = 0;      ///< overrules all else
  double buffer = 0;           ///< how many of its own sides from a solid a cell is still split
  std::vector<Region> regions;
  std::vector<room::Patch> vents;  ///< each gets four cells across, there and some way in

  // Outdoors:
  Vec3 wake;                ///< how many of its own sides behind a solid a cell is still split
  unsigned edge_level = 0;  ///< along `edges`
  std::vector<std::array<Vec3, 2>> edges;
  std::vector<Spot> spots;
  std::vector<room::Aperture> apertures;  ///< their rims are fitted
  Layers layers;
};

Tree refine(const Refinement& wanted, const room::Room& room, const base::Progress& progress = {});

}  // namespace airlens::octree
