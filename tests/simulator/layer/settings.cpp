#include "settings.hpp"

#include <initializer_list>
#include <map>
#include <sstream>

#include "base/environment.hpp"
#include "base/error.hpp"
#include "checks.hpp"
#include "words.hpp"

namespace airlens::simulator {
namespace {

using base::variable;

std::string choice(const char* name, std::initializer_list<std::string_view> known) {
  std::string value = variable(name);
  if (!value.empty() && !has(known, value)) throw base::InputError("{} cannot be {}", name, value);
  return value;
}

Faults read_faults() {
  const std::map<std::string_view, bool Faults::*> switches{
      {"empty-room-first", &Faults::empty_room_first},
      {"empty-after-first", &Faults::empty_after_first},
      {"no-scene", &Faults::no_scene},
      {"no-permission", &Faults::no_permission},
      {"unexplored", &Faults::unexplored},
      {"needs-capture", &Faults::needs_capture},
      {"no-player", &Faults::no_player},
      {"old-player", &Faults::old_player},
      {"no-speech", &Faults::no_speech},
      {"no-stage", &Faults::no_stage},
      {"unbounded", &Faults::unbounded},
      {"bounds-only", &Faults::bounds_only},
      {"no-polygons", &Faults::no_polygons},
      {"no-persistence", &Faults::no_persistence},
      {"no-anchors", &Faults::no_anchors},
      {"open-side", &Faults::open_side}};
  Faults faults;
  std::istringstream list(variable("AIRLENS_LAYER_FAULTS"));
  for (std::string name; std::getline(list, name, ',');) {
    if (name == "fail-3") {
      faults.failures = 3;
    } else if (switches.contains(name)) {
      faults.*switches.at(name) = true;
    } else {
      throw base::InputError("AIRLENS_LAYER_FAULTS: there is no fault '{}'", name);
    }
  }
  return faults;
}

Pose read_origin() {
  const std::string text = variable("AIRLENS_LAYER_ORIGIN");
  if (text.empty()) return {};
  return base::in_context("AIRLENS_LAYER_ORIGIN", [&] {
    std::string_view rest = text;
    const Vec3 position = take_point(rest);
    const double yaw = take_angle(rest);
    require_no_more(rest);
    return Pose{about_y(yaw), position};
  });
}

}  // namespace

Settings read_settings() {
  Settings settings{.scan_file = variable("AIRLENS_LAYER_SCAN"),
                    .planes_file = variable("AIRLENS_LAYER_PLANES"),
                    .scan_has_z_up = choice("AIRLENS_LAYER_UP", {"y", "z"}) == "z",
                    .left_handed = choice("AIRLENS_LAYER_HAND", {"left", "right"}) == "left",
                    .controller = choice("AIRLENS_LAYER_CONTROLLER", {"touch", "motion"}),
                    .control_file = variable("AIRLENS_LAYER_CONTROL"),
                    .store_file = variable("AIRLENS_LAYER_STORE"),
                    .origin = read_origin(),
                    .faults = read_faults()};
  const std::string scene =
      choice("AIRLENS_LAYER_SCENE", {"none", "msft", "remoting", "meta", "meta-boxes", "ext"});
  const bool alpha = choice("AIRLENS_LAYER_BLEND", {"opaque", "alpha"}) == "alpha";
  settings.remoting = scene == "remoting";
  if (scene == "msft" || settings.remoting) {
    settings.vendor = Vendor::microsoft;
    settings.blend_modes = {XR_ENVIRONMENT_BLEND_MODE_ADDITIVE};
  } else if (scene.starts_with("meta")) {
    settings.vendor = Vendor::meta;
    settings.has_mesh = scene == "meta";
    if (alpha) {
      settings.blend_modes = {XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND,
                              XR_ENVIRONMENT_BLEND_MODE_OPAQUE};
    }
  } else if (scene == "ext") {
    settings.vendor = Vendor::any;
    settings.blend_modes = {XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND,
                            XR_ENVIRONMENT_BLEND_MODE_OPAQUE};
  }
  return settings;
}

}  // namespace airlens::simulator
