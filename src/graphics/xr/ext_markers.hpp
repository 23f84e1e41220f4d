// XR_EXT_spatial_marker_tracking: printed QR codes, as poses that two headsets can agree on.
#pragma once

#include "graphics/xr/ext_spatial_entity.hpp"
#include "graphics/xr/headset.hpp"
#include "graphics/xr/room_space.hpp"

namespace airlens::xr {

bool tracks_markers(const Instance& instance, XrSystemId system);

/// No failure is thrown but RuntimeLost. A permission may be given later, so it tries again.
class Markers {
 public:
  /// Keeps a reference to `instance`.
  Markers(const Instance& instance, XrSystemId system, XrSession session)
      : instance_(&instance), session_(session), is_offered_(tracks_markers(instance, system)) {}

  void handle(const XrEventDataBuffer& event);

  /// In each frame in which the head is tracked. Adds each marker of which enough poses in a row
  /// have agreed, as their mean.
  void sight(const RoomSpace& space, XrTime time, std::vector<Sighting>& sightings);

 private:
  struct Followed {
    XrSpatialEntityIdEXT id = 0;
    Owned<XrSpatialEntityEXT> entity;
    std::string text{};  ///< empty until the runtime has read it
    // Sums over the poses so far, in the tracking frame of that epoch:
    int count = 0;
    Vec3 places{};
    Vec3 headings{};
    unsigned epoch = 0;

    geometry::Motion mean() const { return geometry::Motion::heading(places / count, headings); }
    void add(const Pose& pose, unsigned now);
  };

  void discover(const RoomSpace& space, XrTime time);
  void measure(const RoomSpace& space, XrTime time, std::vector<Sighting>& sightings);

  const Instance* instance_;
  XrSession session_;
  bool is_offered_;
  XrTime next_try_ = 0;
  std::optional<SpatialContext> context_;
  Discovery discovery_;
  unsigned recommendations_ = 0;  ///< that were heeded
  std::vector<Followed> followed_;
};

}  // namespace airlens::xr
