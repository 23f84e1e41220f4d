#include "checks.hpp"

#include <array>
#include <cmath>
#include <cstdio>

#include <fmt/core.h>
#include <openxr/openxr_reflection.h>

#include "graphics/xr/remoting_abi.hpp"
#include "pose.hpp"

namespace airlens::simulator {
namespace {

#define AIRLENS_NAME_CASE(name, value) \
  case name: return #name;

// Values that are newer than the headers go by their numbers.

std::string name_of(XrResult result) {
  switch (result) { XR_LIST_ENUM_XrResult(AIRLENS_NAME_CASE) }
  return fmt::format("result {}", int{result});
}

std::string name_of(XrStructureType type) {
  switch (type) { XR_LIST_ENUM_XrStructureType(AIRLENS_NAME_CASE) }
  return fmt::format("type {}", static_cast<int>(type));
}

void report_misuse(std::string_view function, std::string_view cause, XrResult result) {
  report(fmt::format("MISUSE {}: {} ({})", function, cause, name_of(result)));
}

}  // namespace

void report(std::string_view line) {
  std::fputs(fmt::format("test layer: {}\n", line).c_str(), stderr);
}

XrResult report_exception(std::string_view function) {
  try {
    throw;
  } catch (const Misuse& misuse) {
    report_misuse(function, misuse.what(), misuse.result);
    return misuse.result;
  } catch (const std::exception& error) {
    report(fmt::format("ERROR {}", error.what()));
    return XR_ERROR_RUNTIME_FAILURE;
  }
}

void report_if_misuse(std::string_view function, XrResult result) {
  constexpr std::array blameless{XR_ERROR_RUNTIME_FAILURE,
                                 XR_ERROR_RUNTIME_UNAVAILABLE,
                                 XR_ERROR_OUT_OF_MEMORY,
                                 XR_ERROR_LIMIT_REACHED,
                                 XR_ERROR_PERMISSION_INSUFFICIENT,
                                 XR_ERROR_CREATE_SPATIAL_ANCHOR_FAILED_MSFT,
                                 XR_ERROR_SPATIAL_ANCHOR_NAME_NOT_FOUND_MSFT,
                                 XR_ERROR_INSTANCE_LOST,
                                 XR_ERROR_SESSION_LOST,
                                 XR_ERROR_FORM_FACTOR_UNAVAILABLE,
                                 XR_ERROR_REFERENCE_SPACE_UNSUPPORTED,
                                 XR_ERROR_SPACE_COMPONENT_STATUS_ALREADY_SET_FB,
                                 xr::remoting::packet_expired};
  if (XR_FAILED(result) && !has(blameless, result)) {
    report_misuse(function, "Monado refused it; OXR_NO_PRINTING=0 shows why", result);
  }
}

void require(bool holds, XrResult error, std::string_view otherwise) {
  if (!holds) throw Misuse(error, std::string(otherwise));
}

void require(bool holds, std::string_view otherwise) {
  require(holds, XR_ERROR_VALIDATION_FAILURE, otherwise);
}

void require_pose(const XrPosef& pose) {
  const auto [turn, position] = from_xr(pose);
  require(std::abs(std::hypot(turn.w, norm(turn.v)) - 1) <= 0.01 && is_finite(position),
          XR_ERROR_POSE_INVALID, "a pose is not finite, or its quaternion is not of unit length");
}

void require_time(XrTime time) {
  require(time > 0, XR_ERROR_TIME_INVALID, "a time is not positive");
}

void require_type(const void* structure, XrStructureType type) {
  if (structure == nullptr || static_cast<const XrBaseInStructure*>(structure)->type != type) {
    throw Misuse(XR_ERROR_VALIDATION_FAILURE,
                 fmt::format("a structure is null or not tagged {}", name_of(type)));
  }
}

void* find_link(const void* next, XrStructureType type) {
  XrBaseOutStructure* found = nullptr;
  for (auto* link = static_cast<XrBaseOutStructure*>(const_cast<void*>(next)); link != nullptr;
       link = link->next) {
    require(link->type != XR_TYPE_UNKNOWN, "a chained structure has no type");
    if (link->type != type) continue;
    require(found == nullptr, "a chain holds two structures of one type");
    found = link;
  }
  return found;
}

std::uint64_t fresh_number() {
  static std::uint64_t last = 0xA1'0000'0000;  // Too large to survive being kept in 32 bits.
  return ++last;
}

}  // namespace airlens::simulator
