// What the environment asks the layer to be. docs/simulator.md lists the variables.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "pose.hpp"

namespace airlens::simulator {

/// Whose extensions give the room; `any` stands for the cross-vendor ones alone.
enum class Vendor : std::uint8_t { none, microsoft, meta, any };

struct Faults {
  bool empty_room_first = false;
  bool empty_after_first = false;
  bool no_scene = false;
  bool no_permission = false;
  bool needs_capture = false;
  bool unexplored = false;
  bool no_player = false;
  bool old_player = false;
  bool no_speech = false;
  bool no_stage = false;
  bool unbounded = false;
  bool bounds_only = false;
  bool no_polygons = false;
  bool no_persistence = false;
  bool no_anchors = false;
  bool open_side = false;
  int failures = 0;
};

struct Settings {
  Vendor vendor = Vendor::none;
  bool remoting = false;
  bool has_mesh = true;
  std::vector<XrEnvironmentBlendMode> blend_modes{XR_ENVIRONMENT_BLEND_MODE_OPAQUE};
  std::string scan_file;
  std::string planes_file;
  bool scan_has_z_up = false;
  bool left_handed = false;
  std::string controller;  ///< held in place of the bare hand
  std::string control_file;
  std::string store_file;
  Pose origin;  ///< where the reference spaces start, in the world
  Faults faults;
};

/// Throws base::InputError for a value that it does not know.
Settings read_settings();

}  // namespace airlens::simulator
