// The places that a detector may have. All are whole millimetres, so they are printed exactly.
#pragma once

#include "analysis/siting/leaks.hpp"

namespace airlens::siting {

inline constexpr double mounting_gap = 0.1;  ///< m from a surface to a detector on it

/// Round the room, less a `margin` (m) on every side that is long enough.
room::Box bounds_of(const room::Room& room, double margin = 0);

/// From corner to corner, with neighbours at most `spacing` apart.
std::vector<Vec3> lattice_in(const room::Box& box, double spacing);

/// Infinite if there are no `others`.
double distance_to_nearest(Vec3 point, std::span<const Vec3> others);

/// Within the room, and neither in furniture nor in a pocket that it seals.
bool is_in_air(Vec3 point, const fields::Result& on);

class Region {
 public:
  /// `room` has the site and its domain. `is_quiet` says whether a detector is silent at a point
  /// while nothing leaks. If no place is left, an InputError says why.
  Region(fields::Result room, const Allowed& allowed, std::span<const Leak> leaks,
         std::function<bool(Vec3)> is_quiet);

  /// The point, brought within the allowed heights and onto the nearest allowed surface, if a
  /// detector may be there.
  std::optional<Vec3> admit(Vec3 point) const;

  /// That, or else the nearest of the lattice.
  Vec3 nearest(Vec3 point) const;

  const std::vector<Vec3>& lattice() const { return lattice_; }
  double spacing() const { return spacing_; }

  /// The share of the lattice that was dropped because it is not quiet.
  double noisy_share() const { return noisy_share_; }

  /// Round the room, between the allowed heights.
  const room::Box& bounds() const { return bounds_; }
  const room::Room& room() const { return room_.site->room; }

 private:
  std::optional<Vec3> snap(Vec3 point) const;
  std::vector<Vec3> seeds() const;

  fields::Result room_;
  Allowed allowed_;
  std::vector<Vec3> leaks_;
  std::function<bool(Vec3)> is_quiet_;
  std::vector<geometry::Segment> walls_;
  std::vector<room::Surface> mounts_;
  room::Box bounds_;
  double spacing_ = 0;
  std::vector<Vec3> lattice_;
  double noisy_share_ = 0;
};

}  // namespace airlens::siting
