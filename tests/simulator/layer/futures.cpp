#include "futures.hpp"

#include "layer.hpp"

namespace airlens::simulator {
namespace {

constexpr int frames_to_be_ready = 4;

Future& valid_future(XrFutureEXT future) {
  require(layer().session && session().futures.contains(future), XR_ERROR_FUTURE_INVALID_EXT,
          "the future is unknown, completed or cancelled, or its handle was destroyed");
  return session().futures.at(future);
}

bool is_ready(const Future& future) { return session().frames >= future.ready_at_frame; }

XrResult poll_future(XrInstance instance, const XrFuturePollInfoEXT* info,
                     XrFuturePollResultEXT* out) {
  require_instance(instance);
  const Future& future = valid_future(typed(info, XR_TYPE_FUTURE_POLL_INFO_EXT).future);
  typed(out, XR_TYPE_FUTURE_POLL_RESULT_EXT).state =
      is_ready(future) ? XR_FUTURE_STATE_READY_EXT : XR_FUTURE_STATE_PENDING_EXT;
  return XR_SUCCESS;
}

XrResult cancel_future(XrInstance instance, const XrFutureCancelInfoEXT* info) {
  require_instance(instance);
  valid_future(typed(info, XR_TYPE_FUTURE_CANCEL_INFO_EXT).future);
  session().futures.erase(info->future);
  return XR_SUCCESS;
}

}  // namespace

void start_future(const void* owner, std::any request, XrFutureEXT* future) {
  Session& self = session();
  require(self.futures.size() < most_alive, XR_ERROR_LIMIT_REACHED,
          "futures leak: they are neither completed nor cancelled");
  output(future) = fresh_handle<XrFutureEXT>();
  self.futures[*future] = {owner, self.frames + frames_to_be_ready, std::move(request)};
}

std::any take_future(const void* owner, XrFutureEXT future, const std::type_info& kind) {
  const Future& found = valid_future(future);
  require(found.request.type() == kind, XR_ERROR_FUTURE_INVALID_EXT,
          "the future comes from another function");
  require(found.owner == owner, XR_ERROR_HANDLE_INVALID, "the future belongs to another handle");
  require(is_ready(found), XR_ERROR_FUTURE_PENDING_EXT, "the future is not ready");
  return std::move(session().futures.extract(future).mapped().request);
}

void drop_futures(const void* owner) {
  std::erase_if(session().futures,
                [owner](const auto& entry) { return entry.second.owner == owner; });
}

Hooks future_hooks() {
  return {AIRLENS_HOOK(xrPollFutureEXT, poll_future, "XR_EXT_future"),
          AIRLENS_HOOK(xrCancelFutureEXT, cancel_future, "XR_EXT_future")};
}

}  // namespace airlens::simulator
