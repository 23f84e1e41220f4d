// The height of the bare ground, from a mesh or a cloud in metres with z up.
#pragma once

#include "capture/room/terrain.hpp"
#include "capture/scan/site_scan.hpp"
#include "geometry/polygon.hpp"

namespace airlens::room {

inline constexpr double widest_terrain = 5000;  ///< m
inline constexpr double highest_relief = 1000;  ///< m

/// Over the rectangle round the data, with holes filled. Of a mesh the upper surface counts. Of a
/// cloud the ground class does; without one, noise, plants and buildings up to 80 m wide are
/// filtered out. What had to be assumed is added to `notes`.
Terrain survey_ground(const scan::SiteScan& data, std::vector<std::string>& notes);

/// Less the strays that lie far from all the rest.
geometry::Bounds bounds_of_cloud(std::span<const Vec3> points);

geometry::Bounds bounds_of(const Terrain& terrain);

/// Surveyed ground that runs out into a level plain on every side.
struct Landscape {
  Terrain terrain;            ///< its whole edge is at `plain_z`
  geometry::Bounds surveyed;  ///< what the data cover
  double blend = 0;           ///< m from there to the plain
  double plain_z = 0;         ///< the mean height of the data's edge
};

/// The blend climbs or falls at under 17 degrees.
Landscape with_plain(const Terrain& surveyed);

struct Cliffs {
  double area = 0;  ///< m2 in plan, of ground steeper than 45 degrees
  Vec2 steepest;
  double degrees = 0;  ///< there
};

Cliffs cliffs_of(const Terrain& terrain);

}  // namespace airlens::room
