// A rough picture of where the room is: the floor and ceiling that can be reached from one spot
// without passing a wall.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "capture/room/raster.hpp"
#include "capture/room/wall_lines.hpp"

namespace airlens::room {

struct Footprint {
  Raster raster;
  /// For each cell, from 1 (surely this room) to -1 (surely not).
  std::vector<double> evidence;
  geometry::Bounds bounds;  ///< of the cells that were reached
  double area = 0;          ///< m2
  double area_of_other_rooms = 0;
  Vec2 spot{};  ///< in the room, and clear of its walls

  double evidence_at(Vec2 point) const {
    const auto cell = raster.cell_at(point);
    return cell ? evidence[*cell] : -1;
  }
};

/// What makes a room the largest. Early saves went by the floor that is clear of the walls.
enum class Measure : std::uint8_t { whole_floor, clear_floor };

/// The footprint around `inside`, or else the largest. Empty if there is none.
std::optional<Footprint> find_footprint(const SurfelCloud& cloud,
                                        std::span<const PlanarRegion> planes,
                                        std::span<const WallLine> walls, const Storey& storey,
                                        std::optional<Vec2> inside, Measure measure);

/// Where one footprint lies.
struct Reach {
  Vec2 spot;
  geometry::Bounds bounds{};  ///< of its floor that is clear of the walls
};

/// Of every footprint of the storey, the largest first.
std::vector<Reach> find_reaches(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                                std::span<const WallLine> walls, const Storey& storey);

/// Cells under level surfels between two heights, with gaps of up to 20 cm closed.
Raster::Mask covered(const Raster& raster, const SurfelCloud& cloud, double low, double high);

/// Cells on the walls' closed stretches.
Raster::Mask barriers(const Raster& raster, std::span<const WallLine> walls);

}  // namespace airlens::room
