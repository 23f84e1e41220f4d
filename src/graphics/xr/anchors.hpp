// The headset's anchors. Some are dropped along the user's way, and hold the tracking frame in the
// real world. Others are stored, by which a later run finds a room again.
#pragma once

#include "graphics/xr/anchor.hpp"
#include "graphics/xr/headset.hpp"
#include "graphics/xr/room_space.hpp"

namespace airlens::xr {

/// Microsoft's. The others come with the scene's extensions.
std::vector<const char*> choose_anchor_extensions(const Extensions& offered);

bool has_anchors(const Instance& instance, XrSystemId system);

/// No failure of an anchor is thrown but RuntimeLost: the room then does without that one.
class Anchors {
 public:
  /// Keeps a reference to `instance`.
  Anchors(const Instance& instance, XrSystemId system, XrSession session)
      : instance_(&instance), system_(system), session_(session) {}

  void handle(const XrEventDataBuffer& event);

  /// In each frame in which the head is tracked, between the space's update() and link_others().
  void steady(RoomSpace& space, XrTime time);

  /// After that: adds the stored anchors that are tracked.
  void sight(const RoomSpace& space, XrTime time, std::vector<Sighting>& sightings);

  /// Anchors of other epochs no longer bring those back.
  void keep_epoch(unsigned epoch);

  void load(const std::string& name);

  /// `at` is in the tracking frame of that epoch.
  void store(Vec3 at, unsigned epoch);

 private:
  struct Holder {
    std::unique_ptr<Anchor> anchor;
    Vec3 at;  ///< in the tracking frame
    unsigned epoch = 0;
    std::optional<geometry::Motion> link{};  ///< of the reference space, as it has it in this frame
  };
  struct Stored {
    std::string name;                  ///< empty until it is stored
    std::unique_ptr<Anchor> anchor{};  ///< null until its next try
    Vec3 at{};                         ///< of a new one
    unsigned epoch = 0;
    XrTime next_try = 0;
    int failures = 0;
  };
  /// A permission may be given later, so one that has failed is made anew.
  struct Source {
    std::unique_ptr<AnchorMaker> maker;
    bool is_ready = false;
    XrTime next_try = 0;
  };

  bool is_ready(Source& source, XrTime time) const;
  void drop_holder(const RoomSpace& space, XrTime time);

  const Instance* instance_;
  XrSystemId system_;
  XrSession session_;
  Source holding_;
  Source storing_;  ///< apart, so that a storage that is refused costs no other anchor
  std::vector<Holder> holders_;
  std::vector<Stored> stored_;
};

}  // namespace airlens::xr
