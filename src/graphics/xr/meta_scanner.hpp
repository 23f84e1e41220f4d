// The room on Meta's headsets, which store rooms that the user has set up. This loads them all,
// takes each one's mesh or else its walls and boxes, and chooses the one around the head.
#pragma once

#include <array>
#include <memory>

#include "graphics/xr/instance.hpp"
#include "graphics/xr/scanner.hpp"

namespace airlens::xr {

/// All are needed. Those for meshes and for scene capture are optional.
inline constexpr std::array meta_scene_extensions{
    XR_FB_SPATIAL_ENTITY_EXTENSION_NAME, XR_FB_SPATIAL_ENTITY_STORAGE_EXTENSION_NAME,
    XR_FB_SPATIAL_ENTITY_QUERY_EXTENSION_NAME, XR_FB_SPATIAL_ENTITY_CONTAINER_EXTENSION_NAME,
    XR_FB_SCENE_EXTENSION_NAME};

/// Keeps a reference to `instance`. With no room it starts Space Setup, if `may_set_up` says so. A
/// refused permission looks just the same, so that may throw instead.
std::unique_ptr<Scanner> make_meta_scanner(const Instance& instance, XrSession session,
                                           std::function<bool()> may_set_up);

}  // namespace airlens::xr
