// A room whose true pose is known, and how a match of it turned out.
#pragma once

#include <string>

#include "capture/room/room.hpp"
#include "support/rescans.hpp"

namespace airlens::testing {

/// In metres, with z up.
struct KnownRoom {
  std::string name;
  scan::Scan scan;
  std::vector<Vec3> corners;  ///< of its prism, where a motion's error is largest
  Vec3 eye;
  Vec3 centre;

  KnownRoom(std::string label, scan::Scan surface, const room::Room& prism);

  Rescan again(std::uint64_t seed, double share, Coverage coverage) const {
    return rescan(scan, seed, share, {.coverage = coverage, .eye = eye, .centre = centre});
  }
};

enum class Grade : std::uint8_t {
  right,         ///< found, to 3 cm and 1 degree
  wrong,         ///< found, but not so
  asks,          ///< ambiguous, with a fit that is right
  asks_wrongly,  ///< ambiguous, with none
  too_little,
  other_room,
};

struct Graded {
  Grade grade = Grade::too_little;
  Misplacement error;    ///< of the fit that is nearest to the truth
  double with_tilt = 0;  ///< its distance again, with the tilt that no Motion can follow, m
};

Graded graded(const registration::Match& match, const Rescan& fresh, std::span<const Vec3> corners);

}  // namespace airlens::testing
