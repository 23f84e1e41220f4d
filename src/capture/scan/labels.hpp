// What a file says beside its surfaces: which spaces, doors and windows it has. Coordinates are
// the file's own, as in its Scan.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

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
  double depth = 0;       ///< through its wall, where that is known
  bool is_inner = false;  ///< the file says that it does not lead outdoors
};

/// A point in a room whose shape the file does not give.
struct LabelledSpot {
  std::string name;  ///< likewise
  Vec3 point;
};

struct Labels {
  std::vector<LabelledSpace> spaces;
  std::vector<LabelledOpening> openings;
  std::vector<LabelledSpot> spots{};
  /// Walls that are not there, with which a room was closed. They are passages into other rooms.
  std::vector<LabelledOpening> borders{};
};

/// More openings, or more spots, are an InputError.
inline constexpr std::size_t max_labels = 10'000;

/// Of the contents of the file at `path`, as for parse_scan(). Empty for a format that has none.
Labels parse_labels(std::string_view bytes, const std::filesystem::path& path);

}  // namespace airlens::scan
