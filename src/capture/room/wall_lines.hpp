// Lines in plan along which walls may stand, each with what the scan shows on it.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "capture/room/planes.hpp"
#include "capture/room/storey.hpp"
#include "geometry/polygon.hpp"

namespace airlens::room {

struct Line {
  Vec2 point;
  Vec2 direction;  ///< unit

  double along(Vec2 p) const { return dot(p - point, direction); }
  double offset(Vec2 p) const { return cross(direction, p - point); }
  Vec2 at(double distance) const { return point + distance * direction; }

  /// Whether the surfel is upright, within `reach` of the line, and faces across it.
  bool carries(const Surfel& surfel, double reach) const;
};

inline Line line_of(const geometry::Segment& edge) { return {edge.from, edge.direction()}; }

/// Empty for lines within a degree of parallel.
std::optional<Vec2> intersection(const Line& a, const Line& b);

/// The least-squares line through the surfels in plan.
Line fit_line(std::span<const Surfel> surfels);

/// The heights between floor and ceiling at which one spot of the plan has upright surface.
class HeightCover {
 public:
  void add(const Surfel& surfel, const Storey& storey, double spacing);
  void add(HeightCover other) { bands_ |= other.bands_; }

  /// Takes the surface to go on to the ceiling.
  void extend_to_ceiling() { bands_ |= 1U << (band_count - 1); }

  /// The height of the surface's top, as a share of the storey's.
  double top() const { return static_cast<double>(std::bit_width(bands_)) / band_count; }
  /// The same of its lower edge.
  double bottom() const { return static_cast<double>(std::countr_zero(bands_)) / band_count; }
  double share() const { return std::popcount(bands_) / static_cast<double>(band_count); }
  bool reaches_ceiling() const { return bands_ >> (band_count - 2) != 0; }

 private:
  static constexpr int band_count = 24;
  std::uint32_t bands_ = 0;
};

struct WallLine {
  static constexpr double bin_length = 0.1;  ///< m

  Line line;
  double start = 0;  ///< of the first bin, along the line
  std::vector<HeightCover> bins;
  std::vector<geometry::Segment>
      closed;  ///< stretches that part two rooms: walls, and doors in them

  /// How much like a wall the stretch between two points of the line is, from 0 to 1. Surface
  /// near the ceiling counts most, since furniture ends below it.
  double support(const geometry::Segment& stretch) const;
};

/// What parts two rooms, beside walls that are mostly there. One room alone keeps what lies behind
/// a wide door or a narrow gap with no lintel, for which a building has another space.
enum class Parting : std::uint8_t { walls, doorways };

/// Joins upright planes that share a line. The best-supported lines come first.
std::vector<WallLine> find_wall_lines(const SurfelCloud& cloud,
                                      std::span<const PlanarRegion> planes, const Storey& storey,
                                      Parting parting = Parting::walls,
                                      std::size_t max_lines = 120);

}  // namespace airlens::room
