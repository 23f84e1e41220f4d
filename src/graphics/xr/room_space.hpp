// The runtime's reference spaces, which may drift, jump or be lost, tied to two frames that do not.
// The tracking frame stays in the real world for as long as anything links it to where it was; each
// break begins a new epoch of it. The room frame is the app's, and lies in that where the app says.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "graphics/xr/calls.hpp"
#include "graphics/xr/pose.hpp"

namespace airlens::xr {

inline constexpr std::array space_extensions{XR_MSFT_UNBOUNDED_REFERENCE_SPACE_EXTENSION_NAME,
                                             XR_EXT_LOCAL_FLOOR_EXTENSION_NAME};

class RoomSpace {
 public:
  explicit RoomSpace(XrSession session);

  /// The reference space in which this frame is located.
  XrSpace operator*() const { return *references_[base_].space; }

  void handle(const XrEventDataBuffer& event);

  /// Begins a frame: takes the steadiest reference space in which the head can be found.
  void update(XrTime time);

  /// Anchors of that epoch know better where the reference space lies in the tracking frame.
  void steady(const Pose& to_tracking, unsigned epoch);

  void set_room(const geometry::Motion& tracking_to_room) { state_.room = tracking_to_room; }

  /// What outlives a connection to the runtime.
  struct State {
    Pose link = Pose::y_up();  ///< from the reference space to the tracking frame
    geometry::Motion room{};   ///< from that to the room frame
    /// The runtime's own origin when it was first seen in this epoch, in the tracking frame.
    std::optional<geometry::Motion> origin{};
    unsigned epoch = 0;
    unsigned epochs = 0;  ///< begun so far
  };
  const State& state() const { return state_; }

  /// Goes on from a lost connection. Its origin may be another, so a new epoch begins.
  void resume(const State& earlier) { state_ = earlier; }

  /// From the reference space.
  const Pose& to_tracking() const { return state_.link; }
  Pose tracking_to_room() const { return Pose::y_up(state_.room) * Pose::y_up().inverse(); }
  Pose to_room() const { return tracking_to_room() * state_.link; }

  /// `pose`, located in the reference space, in the room frame. Absent unless wholly valid.
  std::optional<Pose> in_room(const XrPosef& pose, XrSpaceLocationFlags flags) const;

  std::optional<Pose> locate(XrSpace space, XrTime time) const;

  /// In the reference space; absent while it is not tracked.
  const std::optional<Pose>& head() const { return head_pose_; }

  /// If not, the runtime only guesses where the head is, as in the dark.
  bool is_tracked() const { return is_tracked_; }

  /// One that no frame has had.
  unsigned new_epoch() { return state_.epochs++; }

  /// Ends a frame's locating, once the anchors have had their say.
  void link_others(XrTime time);

 private:
  struct Reference {
    XrReferenceSpaceType type;
    Owned<XrSpace> space;
    std::optional<Pose> link{};  ///< to the tracking frame, while that is known
    /// From that time on: the new space within the previous, if the runtime knows it.
    std::multimap<XrTime, std::optional<Pose>> changes{};
  };

  void apply_changes(XrTime time);
  std::optional<Pose> link_through_others(XrTime time) const;

  std::vector<Reference> references_;  ///< the steadiest first
  std::size_t base_ = 0;
  Owned<XrSpace> head_;
  std::optional<Pose> head_pose_;
  bool is_tracked_ = false;
  XrTime linked_at_ = 0;  ///< when the links were last made to agree
  State state_;
  std::map<unsigned, geometry::Motion> origins_;  ///< of each epoch
};

}  // namespace airlens::xr
