// XR_EXT_future: work that the runtime finishes in some later frame.
#pragma once

#include "graphics/xr/instance.hpp"

namespace airlens::xr {

/// Cancels its work unless that was completed.
class Future {
 public:
  /// Calls `start(&future)`. Keeps a reference to `instance`.
  template <class Start>
  Future(const Instance& instance, std::string_view action, const Start& start)
      : instance_(*instance),
        poll_(AIRLENS_XR_LOAD(instance, xrPollFutureEXT)),
        cancel_(AIRLENS_XR_LOAD(instance, xrCancelFutureEXT)),
        action_(action) {
    check(start(&future_), action_);
  }
  ~Future() {
    const XrFutureCancelInfoEXT info{.type = XR_TYPE_FUTURE_CANCEL_INFO_EXT, .future = future_};
    if (future_ != XrFutureEXT{}) cancel_(instance_, &info);
  }
  Future(const Future&) = delete;
  Future(Future&&) = delete;
  Future& operator=(const Future&) = delete;
  Future& operator=(Future&&) = delete;

  /// Once the work is ready, gives `completion` as `complete(future, &completion)` fills it in. Not
  /// to be called again after that, or after it has thrown.
  template <class Completion, class Complete>
  std::optional<Completion> take(Completion completion, const Complete& complete) {
    const XrFuturePollInfoEXT info{.type = XR_TYPE_FUTURE_POLL_INFO_EXT, .future = future_};
    XrFuturePollResultEXT polled{.type = XR_TYPE_FUTURE_POLL_RESULT_EXT};
    check(poll_(instance_, &info, &polled), action_);
    if (polled.state != XR_FUTURE_STATE_READY_EXT) return std::nullopt;
    check(complete(std::exchange(future_, {}), &completion), action_);
    check(completion.futureResult, action_);
    return completion;
  }

 private:
  XrInstance instance_;
  PFN_xrPollFutureEXT poll_;
  PFN_xrCancelFutureEXT cancel_;
  std::string_view action_;
  XrFutureEXT future_{};
};

}  // namespace airlens::xr
