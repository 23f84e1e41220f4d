// The ways in which a scan could be read, by up and unit, and how much like a room each makes it.
#pragma once

#include "capture/room/frame.hpp"

namespace airlens::room {

/// Scores are log-likelihoods.
struct Reading {
  ScanFrame frame;
  double score = 0;
  double evidence = 0;  ///< the part that furniture, roofs and gaps give, and not what is usual
  double height = 0;    ///< m
  bool floor_at_zero = false;
  bool has_roof = false;
  bool is_furnished = false;  ///< and the furniture stands as it should
};

/// The guess that older saves rest on takes a sloping roof for a sign that the scan lay on its
/// side.
enum class Roofs : std::uint8_t { known, unknown };

/// Whether one room is sought or all, for which a large building must be sampled more finely.
enum class Scope : std::uint8_t { room, building };

/// All that show a storey, the best first. A floor within 1.5 degrees of an axis counts as level.
std::vector<Reading> rank_readings(const scan::Scan& scan, std::optional<Axis> up,
                                   std::optional<LengthUnit> unit, Roofs roofs = Roofs::known,
                                   Scope scope = Scope::room);

}  // namespace airlens::room
