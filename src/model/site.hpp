// The air's space, its solids and the patches of its boundary: one type for a room and for a site
// outdoors, however the case gave it.
#pragma once

#include "capture/room/surface.hpp"
#include "model/case.hpp"

namespace airlens::model {

using Warnings = std::vector<std::string>;

enum class SurfaceKind : std::uint8_t {
  wall,
  ground,    ///< a wall with the wind's roughness
  symmetry,  ///< nothing passes, and there is no friction
  inlet,     ///< of the wind
  sky,       ///< nothing passes, and the undisturbed wind drags the air along
  outlet,    ///< at the pressure of still air
};

struct SurfacePatch {
  std::string name;
  SurfaceKind kind = SurfaceKind::wall;
};

struct Site {
  room::Room room;
  std::optional<room::ScanFrame> frame;  ///< how a scan was read
  Warnings warnings;
  std::vector<scan::Scan> obstacles;  ///< the faces of each, for drawing and aiming
  std::vector<SurfacePatch> patches;  ///< by surface number; if empty, those of a room
  std::string_view solids = "furniture";
  std::optional<Wind> wind;
  double tallest = 0;   ///< m, of any building over its own ground
  double blockage = 0;  ///< the share of the wind's cross-section that the buildings hide

  /// A number that no surface has stands for the solids.
  SurfacePatch patch(Index surface) const;

  /// Whether air passes only by vents. Otherwise the box is arbitrary, and so are air changes, ages
  /// and means.
  bool is_enclosed() const;
};

Site make_site(const RoomSource& source, const base::Progress& progress = {});

/// The site of a scan that has been read already.
Site make_site(scan::Scan scan, const ScannedRoom& settings, const base::Progress& progress);

/// Of a room that was found in a scan.
Site site_of(room::Room room, const ScannedRoom& settings,
             const std::optional<room::ScanFrame>& frame, Warnings warnings = {});

/// Stands a case's obstacles in a site that has none yet. One that is wholly outside the room is an
/// InputError, and so is a room with no air left.
Site with_obstacles(Site site, std::span<const room::Box> obstacles);

/// 0.2 m; less in a very low room, and more in one that would pass 100,000 nodes.
double default_mesh_size(const room::Room& room);

/// 0.1 m; less in a very low room, and more in one that would pass 150,000 cells.
double default_grid_size(const room::Room& room);

}  // namespace airlens::model
