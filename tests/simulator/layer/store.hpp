// The headset's storage of anchors: poses in the world, by UUID or by name. It is the file that
// AIRLENS_LAYER_STORE names, or else lasts as long as the process.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>

#include "pose.hpp"

namespace airlens::simulator {

/// Until an anchor is tracked.
inline constexpr int frames_to_create_anchor = 2;
inline constexpr int frames_to_load_anchor = 10;

using Uuid = std::array<std::uint8_t, XR_UUID_SIZE>;

struct Store {
  std::map<Uuid, Pose> by_uuid;
  std::map<std::string, Pose> by_name;
};

Store read_store();
void write_store(const Store& store);

/// Random, so that no later run repeats it.
Uuid random_uuid();

Uuid from_xr(const XrUuid& uuid);
XrUuid to_xr(const Uuid& uuid);

}  // namespace airlens::simulator
