#include "graphics/xr/meta_boundary.hpp"

namespace airlens::xr {

Boundary::Boundary(const Instance& instance, XrSystemId system, XrSession session)
    : session_(session) {
  if (!instance.has(boundary_extension)) return;
  XrSystemBoundaryVisibilityPropertiesMETA ability{
      .type = XR_TYPE_SYSTEM_BOUNDARY_VISIBILITY_PROPERTIES_META};
  XrSystemProperties properties{.type = XR_TYPE_SYSTEM_PROPERTIES, .next = &ability};
  check(xrGetSystemProperties(*instance, system, &properties), "describe the headset");
  if (ability.supportsBoundaryVisibility == XR_TRUE)
    request_ = AIRLENS_XR_LOAD(instance, xrRequestBoundaryVisibilityMETA);
}

void Boundary::handle(const XrEventDataBuffer& event) {
  if (event.type != XR_TYPE_EVENT_DATA_BOUNDARY_VISIBILITY_CHANGED_META) return;
  is_hidden_ = event_as<XrEventDataBoundaryVisibilityChangedMETA>(event).boundaryVisibility ==
               XR_BOUNDARY_VISIBILITY_SUPPRESSED_META;
}

// The runtime may decline, and agree later. Someone who cannot see the room gets it back at once.
void Boundary::follow(bool room_is_seen, XrTime time) {
  constexpr XrDuration between_requests = 1'000'000'000;  // ns
  if (request_ == nullptr || is_hidden_ == room_is_seen || (room_is_seen && time < next_try_))
    return;
  next_try_ = time + between_requests;
  attempt([&] {
    check(request_(session_, room_is_seen ? XR_BOUNDARY_VISIBILITY_SUPPRESSED_META
                                          : XR_BOUNDARY_VISIBILITY_NOT_SUPPRESSED_META),
          "show or hide the boundary");
  });
}

}  // namespace airlens::xr
