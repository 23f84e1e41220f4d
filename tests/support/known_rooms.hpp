// Rooms whose scans are to be found again.
#pragma once

#include <filesystem>

#include "capture/room/room.hpp"
#include "support/rescans.hpp"

namespace airlens::testing {

/// In metres, with z up.
struct KnownRoom {
  std::string name;
  scan::Scan scan;
  scan::Scan bare;            ///< its prism alone
  std::vector<Vec3> corners;  ///< of its prism, where a motion's error is largest
  Vec3 eye;
  Vec3 centre;

  KnownRoom(std::string label, scan::Scan surface, const room::Room& prism);

  /// Even seeds are cut away, and odd ones seen from standpoints. The share is 40 to 60%.
  Rescan again(std::uint64_t seed) const;
};

/// Each scan in the manifest that has an outline, turned to z up. With `extension`, those that also
/// come in that form.
std::vector<KnownRoom> real_rooms(const std::filesystem::path& folder,
                                  const char* extension = nullptr);

}  // namespace airlens::testing
