#include "lifecycle.hpp"

#include <utility>

#include <fmt/core.h>

#include "base/error.hpp"
#include "layer.hpp"

namespace airlens::simulator {
namespace {

void announce(XrSessionState state) {
  session().post(XrEventDataSessionStateChanged{.type = XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED,
                                                .session = session().handle,
                                                .state = state,
                                                .time = session().display_time});
}

void announce_stopping() {
  if (!session().resuming) announce(XR_SESSION_STATE_VISIBLE);
  announce(XR_SESSION_STATE_SYNCHRONIZED);
  announce(XR_SESSION_STATE_STOPPING);
  session().resuming = false;
  session().stopping = true;
}

XrResult create_session(XrInstance instance, const XrSessionCreateInfo* info, XrSession* handle) {
  require(!layer().session, XR_ERROR_LIMIT_REACHED, "there is a session already");
  require_connection();
  const XrResult result = AIRLENS_BELOW(xrCreateSession)(instance, info, handle);
  if (XR_FAILED(result)) return result;
  layer().session.emplace().handle = *handle;
  place_origins();
  if (layer().settings.vendor == Vendor::meta) furnish_meta_rooms();
  return create_world_space();
}

XrResult destroy_session(XrSession handle) {
  const Session& ended = session(handle);
  report(fmt::format("frames {}, with depth {}, with passthrough {}", ended.frames,
                     ended.frames_with_depth, ended.frames_with_passthrough));
  layer().session.reset();
  return AIRLENS_BELOW(xrDestroySession)(handle);
}

XrResult begin_session(XrSession handle, const XrSessionBeginInfo* info) {
  Session& self = session(handle);
  require_type(info, XR_TYPE_SESSION_BEGIN_INFO);
  require(!self.running, XR_ERROR_SESSION_RUNNING, "the session is running");
  require(self.announced == XR_SESSION_STATE_READY, XR_ERROR_SESSION_NOT_READY,
          "the session is not READY");
  const XrResult result = self.emulated ? XR_SUCCESS : AIRLENS_BELOW(xrBeginSession)(handle, info);
  self.running = XR_SUCCEEDED(result);
  self.resuming = self.emulated;
  announce_boundary();
  return result;
}

XrResult end_session(XrSession handle) {
  Session& self = session(handle);
  require_running();
  require(self.announced == XR_SESSION_STATE_STOPPING, XR_ERROR_SESSION_NOT_STOPPING,
          "the session is not STOPPING");
  self.running = false;
  self.stopping = false;
  note_room_shown(false);
  if (!self.emulated) return AIRLENS_BELOW(xrEndSession)(handle);
  announce(XR_SESSION_STATE_IDLE);
  if (self.exiting) announce(XR_SESSION_STATE_EXITING);
  return XR_SUCCESS;
}

XrResult request_exit(XrSession handle) {
  Session& self = session(handle);
  require_running();
  self.exiting = true;
  if (!self.emulated) return AIRLENS_BELOW(xrRequestExitSession)(handle);
  if (!self.stopping) announce_stopping();
  return XR_SUCCESS;
}

const XrEventDataSessionStateChanged* as_state_change(const XrEventDataBuffer* event) {
  if (event->type != XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED) return nullptr;
  return reinterpret_cast<const XrEventDataSessionStateChanged*>(event);
}

/// The layer's own events first, then those of the runtime that it does not overrule.
XrResult next_event(Session& self, XrEventDataBuffer* event) {
  if (!self.events.empty()) {
    *event = self.events.front();
    self.events.pop_front();
    return XR_SUCCESS;
  }
  for (;; *event = {XR_TYPE_EVENT_DATA_BUFFER}) {
    const XrResult result = AIRLENS_BELOW(xrPollEvent)(layer().instance, event);
    if (result != XR_SUCCESS || !self.emulated) return result;
    const auto* change = as_state_change(event);
    if (change == nullptr || change->state == XR_SESSION_STATE_LOSS_PENDING) return result;
  }
}

XrResult poll_event(XrInstance instance, XrEventDataBuffer* event) {
  require_instance(instance);
  require_type(event, XR_TYPE_EVENT_DATA_BUFFER);
  if (next_remoting_event(event)) return XR_SUCCESS;
  if (!layer().session) return AIRLENS_BELOW(xrPollEvent)(instance, event);
  Session& self = session();
  const XrResult result = next_event(self, event);
  if (result == XR_EVENT_UNAVAILABLE && self.emulated && self.announced == XR_SESSION_STATE_IDLE) {
    lasting().control.count_frame();
  }
  if (const auto* change = as_state_change(event)) {
    self.announced = change->state;
    if (change->state == XR_SESSION_STATE_EXITING) lasting().control.finish_line();
  }
  return result;
}

}  // namespace

void fall_asleep() {
  if (!session().running) throw base::InputError("the session sleeps already");
  session().emulated = true;
  announce_stopping();
}

void wake_up() {
  if (session().running) throw base::InputError("the session is awake already");
  announce(XR_SESSION_STATE_READY);
}

void end_from_runtime() {
  if (session().running) {
    request_exit(session().handle);
  } else {
    session().exiting = true;
    announce(XR_SESSION_STATE_EXITING);
  }
}

void finish_resuming() {
  if (!std::exchange(session().resuming, false)) return;
  announce(XR_SESSION_STATE_SYNCHRONIZED);
  announce(XR_SESSION_STATE_VISIBLE);
  announce(XR_SESSION_STATE_FOCUSED);
}

void require_running() {
  require(session().running, XR_ERROR_SESSION_NOT_RUNNING, "the session is not running");
}

Hooks lifecycle_hooks() {
  return {AIRLENS_HOOK(xrCreateSession, create_session),
          AIRLENS_HOOK(xrDestroySession, destroy_session),
          AIRLENS_HOOK(xrBeginSession, begin_session),
          AIRLENS_HOOK(xrEndSession, end_session),
          AIRLENS_HOOK(xrRequestExitSession, request_exit),
          AIRLENS_HOOK(xrPollEvent, poll_event)};
}

}  // namespace airlens::simulator
