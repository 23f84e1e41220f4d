// XR_EXT_future. A future holds its request, which is carried out when the app completes it.
#pragma once

#include <any>
#include <map>
#include <typeinfo>

#include <openxr/openxr.h>

namespace airlens::simulator {

/// More futures or snapshots than this, alive at once, count as a leak.
inline constexpr std::size_t most_alive = 64;

struct Future {
  const void* owner = nullptr;  ///< the handle that was given to the function that started it
  int ready_at_frame = 0;
  std::any request;
};
using Futures = std::map<XrFutureEXT, Future>;

void start_future(const void* owner, std::any request, XrFutureEXT* future);

/// Ends a future, which must be ready, be the owner's, and hold a request of that kind.
std::any take_future(const void* owner, XrFutureEXT future, const std::type_info& kind);

template <class Request>
Request complete_future(const void* owner, XrFutureEXT future) {
  return std::any_cast<Request>(take_future(owner, future, typeid(Request)));
}

/// For a handle that is being destroyed.
void drop_futures(const void* owner);

}  // namespace airlens::simulator
