// XR_MSFT_spatial_anchor and XR_MSFT_spatial_anchor_persistence.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "pose.hpp"

namespace airlens::simulator {

struct MsftAnchor {
  Pose pose;  ///< in the world
  int tracked_from_frame = 0;
  std::vector<XrSpace> spaces;  ///< its children, which end with it
};

struct MsftAnchors {
  std::map<XrSpatialAnchorMSFT, MsftAnchor> by_handle;
  std::set<XrSpatialAnchorStoreConnectionMSFT> connections;
};

}  // namespace airlens::simulator
