// XR_FB_scene: a room as flat walls, floor and ceiling, and its furniture as boxes.
#pragma once

#include <vector>

#include "capture/scan/labels.hpp"
#include "capture/scan/scan.hpp"
#include "graphics/xr/fb_spatial_entity.hpp"

namespace airlens::xr {

/// The floor, ceiling and walls; none unless `room` has a layout with walls.
std::vector<XrUuidEXT> layout_of(const Entity& room);

enum class Role : std::uint8_t {
  whole_room,  ///< holds the mesh of everything
  door,        ///< it lies in a wall, like the next two, and adds nothing to its shape
  window,
  picture,
  open_side,  ///< an invisible wall, with which the user closed a room that goes on
  table,
  other,
};

Role role_of(const Entity& entity);

/// Its box, or else its flat outline, in its own frame. Empty if it has neither.
scan::Scan simple_shape_of(const Entity& entity, Role role);

/// The rectangle of a door, a window or an open side, in its own frame.
std::optional<scan::LabelledOpening> opening_of(const Entity& entity, Role role);

}  // namespace airlens::xr
