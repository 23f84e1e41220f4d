// Every room of a scan or model, and the ways between them, in one room frame.
#pragma once

#include "capture/room/reconstruct.hpp"
#include "capture/scan/labels.hpp"

namespace airlens::room {

inline constexpr std::size_t max_spaces = 1000;

struct Space {
  std::string name;
  Room room;
};

/// A rectangle in a wall or, as a stairwell, in a floor.
struct Doorway {
  std::string name;
  scan::OpeningKind kind = scan::OpeningKind::door;
  Vec3 centre;
  Vec2 size;  ///< width and height; in a floor, along x and y
  bool is_open = true;
  bool is_level = false;          ///< it is in a floor
  std::size_t from = 0;           ///< a space
  std::optional<std::size_t> to;  ///< a later space, or else it leads outside
};

/// Spaces do not overlap, and no two spaces or doorways have one name.
struct Layout {
  std::vector<Space> spaces;
  std::vector<Doorway> doorways;
  std::optional<ScanFrame> frame;  ///< how a scan was read
  std::vector<std::string> warnings;
};

/// `options.inside` is not used. Any fault in the file is an InputError that names it.
Layout read_layout(const std::filesystem::path& file, const ScanOptions& options = {},
                   const base::Progress& progress = {});

/// The doors and windows that the file labels in the walls of one room that was found in it. They
/// lead outside. Empty for a format that has no labels.
std::vector<Doorway> read_doorways(const std::filesystem::path& file, const Room& room,
                                   const ScanFrame& frame);

/// The same for the contents of that file.
std::vector<Doorway> parse_doorways(std::string_view bytes, const std::filesystem::path& file,
                                    const Room& room, const ScanFrame& frame);

}  // namespace airlens::room
