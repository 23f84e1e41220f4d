// A room whose true pose is known, and how a match of it turned out.
#pragma once

#include <string>

#include "capture/registration/match.hpp"
#include "capture/room/room.hpp"
#include "support/known_rooms.hpp"

namespace airlens::testing {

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

/// No threshold was chosen with seeds from here on.
inline constexpr std::uint64_t first_held_out = 1000;

struct Tally {
  static constexpr std::string_view heading =
      "room, right, wrong, asks, asks wrongly, too little, other room, worst cm, degrees, cm with "
      "the tilt, mean s";

  std::array<int, 6> counts{};
  Misplacement worst;
  double worst_found = 0;  ///< m
  double with_tilt = 0;    ///< m
  double seconds = 0;      ///< of processor time

  int operator[](Grade grade) const { return counts[static_cast<std::size_t>(grade)]; }
  void add(const scan::Scan& saved, const Rescan& fresh, std::span<const Vec3> corners);
  std::string row() const;
};

}  // namespace airlens::testing
