// One hand, through the interaction profile of the imitated headset. Monado has no controllers
// here; it checks each call, and the layer supplies the answer.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "pose.hpp"

namespace airlens::simulator {

struct Actions {
  std::map<XrAction, XrActionSet> sets;
  std::multimap<XrAction, std::string> bindings;  ///< to the headset's profile
};

/// The hand as one xrSyncActions found it.
struct HandSample {
  std::set<XrActionSet> active_sets;
  bool pinching = false;
  bool aiming = false;
  XrTime changed_at = 0;
};

struct Hand {
  std::optional<Pose> aim;
  std::optional<Pose> other_aim;  ///< of the hand that does not point, and never pinches
  bool pinching = false;
  bool attached = false;
  bool profile_announced = false;
  HandSample synced;
  HandSample synced_before;
};

/// In the world; absent unless the action is active and bound to that hand's aim.
std::optional<Pose> action_pose(XrAction action, XrPath subaction);

}  // namespace airlens::simulator
