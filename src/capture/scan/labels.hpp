// What a file says beside its surfaces: which spaces, doors and windows it has. Coordinates are
// the file's own, as in its Scan.
#pragma once

#include <cstdint>
#include <filesystem>

#include "capture/scan/scan.hpp"

namespace airlens::scan {

/// A passage has no leaf, and cannot be shut.
enum class OpeningKind : std::uint8_t { door, window, passage };

struct LabelledSpace {
  std::string name;  ///< may be empty, or that of another
  Scan shell;        ///< the closed surface round its air
};

/// An upright rectangle.
struct LabelledOpening {
  std::string name;  ///< likewise
  OpeningKind kind = OpeningKind::door;
  Vec3 centre;
  Vec3 across;  ///< from one side to the other
  Vec3 up;      ///< from its sill to its head
  std::optional<bool> is_open{};
};

struct Labels {
  std::vector<LabelledSpace> spaces;
  std::vector<LabelledOpening> openings;
};

}  // namespace airlens::scan
