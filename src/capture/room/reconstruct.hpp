// Scan to room: surfels, planes, floor and ceiling, wall lines, footprint, outline, pillars and
// furniture.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/progress.hpp"
#include "capture/room/frame.hpp"
#include "capture/room/room.hpp"

namespace airlens::room {

struct ScanOptions {
  std::optional<Axis> up;          ///< guessed if absent
  std::optional<LengthUnit> unit;  ///< guessed if absent
  std::optional<Vec3> inside;      ///< a point of the wanted room, in the file's coordinates
  /// The scan is the copy in a save that was made when no format's statements were heeded. What
  /// stands in the room was placed in the frame of that guess, which therefore still holds.
  bool keeps_first_guess = false;
  /// Walls that the user gives, in the room frame. The scan then gives the floor and the furniture.
  geometry::Ring outline{};
  std::optional<double> height{};  ///< likewise

  /// In one step of the file, if the unit is given.
  std::optional<double> metres() const {
    return unit ? std::optional(metres_per(*unit)) : std::nullopt;
  }
  friend bool operator==(const ScanOptions&, const ScanOptions&) = default;
};

struct Reconstruction {
  Room room;
  ScanFrame frame;
  std::vector<std::string> warnings;
};

/// A scan that shows no room is an InputError.
Reconstruction reconstruct(scan::Scan scan, const ScanOptions& options = {},
                           const base::Progress& progress = {});

}  // namespace airlens::room
