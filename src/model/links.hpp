// Where the vents, doors and cracks of a building sit, and what they join.
#pragma once

#include "capture/room/layout.hpp"
#include "model/building.hpp"

namespace airlens::model {

inline constexpr Vec2 usual_door{0.9, 2};  ///< m

inline constexpr double thickest_wall = 0.65;  ///< m, or floor

struct Placing {
  std::size_t space = 0;
  room::Surface surface;
};

/// The surface nearest to the point, and those of later spaces that are as near.
std::vector<Placing> nearest_surfaces(const Building& building, Vec3 point,
                                      bool walls_only = false);

/// Gives a building that has its sites the links of its case, and the `doorways` of its scan.
void add_links(Building& building, std::span<const room::Doorway> doorways);

}  // namespace airlens::model
