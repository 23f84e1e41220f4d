// XR_META_boundary_visibility: the boundary's grid is hidden for as long as the real room is in
// view.
#pragma once

#include "graphics/xr/instance.hpp"
#include "graphics/xr/newer_abi.hpp"

namespace airlens::xr {

inline constexpr const char* boundary_extension = XR_META_BOUNDARY_VISIBILITY_EXTENSION_NAME;

class Boundary {
 public:
  Boundary(const Instance& instance, XrSystemId system, XrSession session);

  void handle(const XrEventDataBuffer& event);

  /// After each frame that was shown.
  void follow(bool room_is_seen, XrTime time);

 private:
  XrSession session_;
  PFN_xrRequestBoundaryVisibilityMETA request_ = nullptr;  ///< if the headset cannot hide it
  bool is_hidden_ = false;
  XrTime next_try_ = 0;
};

}  // namespace airlens::xr
