// The room as XR_EXT_spatial_plane_tracking reports it.
#pragma once

#include <vector>

#include "scenery.hpp"
#include "spatial_buffer.hpp"

namespace airlens::simulator {

/// Its poses are in the world, with the air towards +z. They differ, so that an app must heed each.
struct Plane {
  XrSpatialPlaneSemanticLabelEXT label{};
  XrSpatialPlaneAlignmentEXT alignment{};
  Pose centre;
  XrExtent2Df size{};  ///< of the smallest rectangle round it that runs along one of its edges
  Pose polygon_origin;
  SpatialBuffer polygon;  ///< the outer edge, anticlockwise; only the mesh shows holes
  Pose mesh_origin;
  SpatialBuffer mesh_vertices;
  SpatialBuffer mesh_indices;
  std::vector<Vec3> samples;  ///< points all over it, in the world
};

/// The flat parts of the settings' file of planes, or else the scan's bounding box; then a table.
std::vector<Plane> load_planes(const Settings& settings, const scan::Scan& scan);

}  // namespace airlens::simulator
