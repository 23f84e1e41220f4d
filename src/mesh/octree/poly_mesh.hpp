// Polyhedra given by their faces, in the order that OpenFOAM asks for.
#pragma once

#include <optional>

#include "capture/room/hollow.hpp"
#include "mesh/octree/lists.hpp"

namespace airlens::octree {

/// A run of boundary faces.
struct FacePatch {
  Index surface = 0;          ///< as in octree::Contact; of no meaning for a vent
  std::optional<Index> vent;  ///< counted from 0
  Index start = 0;
  Index count = 0;
};

struct FaceShape {
  Vec3 centre;
  Vec3 area;            ///< out of the owner, m2
  double flatness = 1;  ///< the length of `area` over the sum of its triangles' areas
};

struct PolyMesh {
  std::vector<Vec3> points;
  Lists faces;  ///< points, anticlockwise from outside the owner; the inner faces come first
  std::vector<Index> owners;
  std::vector<Index> neighbours;  ///< of the inner faces
  std::vector<FacePatch> patches;
  std::vector<Vec3> centres;  ///< of the cells' volumes
  std::vector<double> volumes;

  bool is_inner(Index face) const { return face < neighbours.size(); }

  /// Of the fan of triangles round the mean of its points.
  FaceShape shape_of(Index face) const;

  /// From the owner's centre to the face's plane, m.
  double depth_of(Index face) const;

  /// The faces round each of so many cells.
  Lists faces_of_cells(std::size_t count) const;

  /// Sets the cell's centre and volume from its faces.
  void measure_cell(Index cell, std::span<const Index> own_faces);
  /// Of as many cells as `volumes` has.
  void measure_cells();

  /// Whether OpenFOAM's checkMesh would find no fault with the face, with a margin. The pyramid
  /// from the centre of `cell` to it must have `least_pyramid` m3.
  bool is_sound(Index face, Index cell, double least_pyramid) const;
};

/// The inner faces between cells on the two sides of the aperture's middle plane.
std::vector<Index> faces_through(const PolyMesh& mesh, const room::Aperture& aperture);

}  // namespace airlens::octree
