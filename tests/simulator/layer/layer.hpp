// The layer's state, and the way in which its modules take over OpenXR's functions. A loader
// allows one instance at a time, and Monado one session, so there is one of each.
#pragma once

#include <cstring>
#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "boundary.hpp"
#include "checks.hpp"
#include "control.hpp"
#include "futures.hpp"
#include "input.hpp"
#include "meta_entities.hpp"
#include "msft_anchors.hpp"
#include "msft_scene.hpp"
#include "origins.hpp"
#include "passthrough.hpp"
#include "remoting.hpp"
#include "settings.hpp"
#include "spaces.hpp"
#include "spatial.hpp"

namespace airlens::simulator {

struct Session {
  XrSession handle = XR_NULL_HANDLE;
  XrSessionState announced = XR_SESSION_STATE_UNKNOWN;  ///< the last state that the app polled
  bool emulated = false;  ///< from the first sleep on, the states are the layer's own
  bool running = false;
  bool stopping = false;
  bool exiting = false;
  bool resuming = false;
  bool overheated = false;
  bool frame_is_focused = false;
  XrTime display_time = 0;
  XrDuration display_period = 0;
  int frames = 0;
  int frames_with_depth = 0;
  int frames_with_passthrough = 0;

  std::deque<XrEventDataBuffer> events;
  std::multimap<int, std::function<void()>> work_by_frame;

  Spaces spaces;
  Origins origins;
  Hand hand;
  Passthrough passthrough;
  Boundary boundary;
  MsftScenes msft;
  MsftAnchors msft_anchors;
  MetaEntities meta;
  Futures futures;
  Spatial spatial;
  std::deque<Marker> markers;

  template <class Event>
  void post(const Event& event) {
    std::memcpy(&events.emplace_back(), &event, sizeof event);
  }

  void after_frames(int count, std::function<void()> work) {
    work_by_frame.emplace(frames + count, std::move(work));
  }
};

struct Layer {
  Settings settings;
  scan::Scan scan;
  std::vector<Plane> planes;
  XrInstance instance = XR_NULL_HANDLE;
  XrSystemId system = XR_NULL_SYSTEM_ID;
  PFN_xrGetInstanceProcAddr find_below = nullptr;
  std::set<std::string, std::less<>> extensions;  ///< those that the app enabled
  Actions actions;
  Remoting remoting;
  std::optional<Session> session;
};

/// What outlives an instance of Remoting, since an app makes a new one to reconnect.
struct Lasting {
  Control control;
  int unanswered_connections = 0;
};

Layer& layer();
Lasting& lasting();
std::recursive_mutex& layer_mutex();

/// The session, which must exist.
Session& session();
Session& session(XrSession handle);
void require_instance(XrInstance instance);
void require_system(XrInstance instance, XrSystemId system);

PFN_xrVoidFunction function_below(const char* name);

/// The next layer's or the runtime's version of a function.
#define AIRLENS_BELOW(name) reinterpret_cast<PFN_##name>(function_below(#name))

struct Hook {
  std::string_view name;
  PFN_xrVoidFunction function;
  std::string_view extension;  ///< empty for the core
};
using Hooks = std::vector<Hook>;

/// Calls `function` under the lock, and turns what it throws into a report and a result.
template <auto function, class... Args>
struct Guarded {
  static inline std::string_view name;

  static XrResult XRAPI_CALL call(Args... args) {
    const std::scoped_lock lock(layer_mutex());
    try {
      const XrResult result = function(args...);
      report_if_misuse(name, result);
      return result;
    } catch (...) {
      return report_exception(name);
    }
  }
};

template <auto function, class... Args>
Hook make_hook(XrResult (* /*signature*/)(Args...), std::string_view name,
               std::string_view extension = {}) {
  Guarded<function, Args...>::name = name;
  return {name, reinterpret_cast<PFN_xrVoidFunction>(&Guarded<function, Args...>::call), extension};
}

#define AIRLENS_HOOK(name, function, ...) \
  make_hook<function>(PFN_##name{}, #name __VA_OPT__(, ) __VA_ARGS__)

Hooks lifecycle_hooks();
Hooks frame_hooks();
Hooks space_hooks();
Hooks input_hooks();
Hooks passthrough_hooks();
Hooks msft_scene_hooks();
Hooks meta_entity_hooks();
Hooks meta_query_hooks();
Hooks meta_scene_hooks();
Hooks remoting_hooks();
Hooks origin_hooks();
Hooks msft_anchor_hooks();
Hooks future_hooks();
Hooks spatial_context_hooks();
Hooks spatial_entity_hooks();
Hooks spatial_snapshot_hooks();
Hooks spatial_query_hooks();
Hooks spatial_persistence_hooks();
Hooks boundary_hooks();
Hooks performance_hooks();

}  // namespace airlens::simulator
