// What the vendors' ways of fetching the room have in common.
#pragma once

#include <optional>
#include <span>

#include "graphics/xr/headset.hpp"
#include "graphics/xr/room_space.hpp"

namespace airlens::xr {

inline constexpr int most_retries = 5;
inline constexpr double retry_pause = 0.3;       ///< s
inline constexpr double locating_patience = 10;  ///< s, after which what has no pose is left out

/// A frame in which the head is tracked.
struct Moment {
  const RoomSpace& space;
  XrTime time = 0;
  Vec3 head;  ///< room frame
};

/// One request for the room's scan, worked off a little in each frame.
class Scanner {
 public:
  Scanner() = default;
  virtual ~Scanner() = default;
  Scanner(const Scanner&) = delete;
  Scanner(Scanner&&) = delete;
  Scanner& operator=(const Scanner&) = delete;
  Scanner& operator=(Scanner&&) = delete;

  virtual void handle(const XrEventDataBuffer& /*event*/) {}

  /// Never waits. Not to be called again once it has given the outcome, or has thrown.
  virtual std::optional<ScanOutcome> advance(const Moment& now) = 0;
};

/// Time spent waiting. A frame counts for a tenth of a second at most, so that sleep, lost tracking
/// and slow machines use up no patience.
class WaitClock {
 public:
  /// The seconds waited so far.
  double tick(XrTime time);

 private:
  std::optional<XrTime> last_;
  double seconds_ = 0;
};

/// A runtime's buffers as a scan in the same frame, less any triangles that lack a finite corner.
scan::Scan to_scan(std::span<const XrVector3f> vertices, std::span<const std::uint32_t> indices);

/// A polygon in the xy plane, as a scan. Empty if it has under three corners, or any is not finite.
scan::Scan polygon_of(std::span<const XrVector2f> corners);

/// Anticlockwise.
std::vector<XrVector2f> corners_of(const XrRect2Df& rectangle);

/// Adds `part` to `whole`, moved by `pose`.
void append(scan::Scan& whole, const scan::Scan& part, const Pose& pose);

}  // namespace airlens::xr
