#include "graphics/xr/calls.hpp"

#include <string>

#include <openxr/openxr_reflection.h>

namespace airlens::xr {
namespace {

/// xrResultToString would need an instance, which may be just what is missing.
std::string name_of(XrResult result) {
#define AIRLENS_NAME_RESULT(name, value) \
  case name: return #name;
  switch (result) { XR_LIST_ENUM_XrResult(AIRLENS_NAME_RESULT) }
#undef AIRLENS_NAME_RESULT
  return fmt::format("error {}", static_cast<int>(result));
}

}  // namespace

RuntimeLost::RuntimeLost()
    : base::Failure(
          "the connection to the headset was lost; check the headset, and restart its OpenXR "
          "runtime") {}

Forbidden::Forbidden()
    : base::Failure(
          "Airlens may not see the room. Allow Airlens to use spatial data in the headset's "
          "permissions, and scan again.") {}

void check(XrResult result, std::string_view action) {
  if (result == XR_ERROR_INSTANCE_LOST || result == XR_ERROR_SESSION_LOST ||
      result == XR_SESSION_LOSS_PENDING) {
    throw RuntimeLost();
  }
  if (result == XR_ERROR_PERMISSION_INSUFFICIENT) throw Forbidden();
  if (XR_FAILED(result)) {
    throw base::Failure("the OpenXR runtime could not {}: {}", action, name_of(result));
  }
}

}  // namespace airlens::xr
