// XR_EXT_spatial_plane_tracking: the room as flat polygons, on any maker's headset.
#pragma once

#include <map>

#include "graphics/xr/ext_spatial_entity.hpp"
#include "graphics/xr/scanner.hpp"

namespace airlens::xr {

inline constexpr const char* plane_extension = XR_EXT_SPATIAL_PLANE_TRACKING_EXTENSION_NAME;

bool tracks_planes(const Instance& instance, XrSystemId system);

/// It lives from one scan to the next, since a headset finds planes only while it is asked to.
class PlaneTracker {
 public:
  /// Throws Forbidden if the user has refused. Keeps a reference to `instance`.
  PlaneTracker(const Instance& instance, XrSystemId system, XrSession session);

  void handle(const XrEventDataBuffer& event) { context_.handle(event); }

  /// Valid for as long as this is.
  std::unique_ptr<Scanner> make_scanner();

 private:
  class Request;

  /// The planes in the room frame, whenever a search has ended.
  std::optional<scan::Scan> search(const Moment& now);
  void remember(const SpatialSnapshot& snapshot, const RoomSpace& space);

  Components components_;
  SpatialContext context_;
  Discovery discovery_;
  /// In the tracking frame of `epoch_`. A plane that is paused, as when out of sight, has no data.
  std::map<XrSpatialEntityIdEXT, scan::Scan> planes_;
  unsigned epoch_ = 0;
};

}  // namespace airlens::xr
