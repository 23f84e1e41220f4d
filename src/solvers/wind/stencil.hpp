// A mesh of polyhedra as the wind's equations need it: for each cell, an entry for each of its
// faces. Beyond a face on the boundary lies a ghost, which holds the values there.
//
// Ways between centres count their rise in the logarithm of height, so the gradients and stresses
// of the logarithmic wind are exact, however thick the layers.
#pragma once

#include "kernels/aligned.hpp"
#include "kernels/quad.hpp"
#include "mesh/octree/poly_mesh.hpp"
#include "model/site.hpp"
#include "solvers/wind/graph.hpp"

namespace airlens::wind {

using kernels::Quad;
using Quads = kernels::Aligned<Quad>;

/// A face as one of its cells sees it. Where nothing passes, all is zero.
struct FaceTerms {
  Quad area;   ///< outwards, m2; and its square over its product with `way`, for diffusion
  Quad way;    ///< to the other centre; and the other's weight at the face
  Quad reach;  ///< to the face's centre; and as for diffusion, but for the pressure
};

struct BoundaryFace {
  enum class Kind : std::uint8_t { wall, ground, symmetry, given, outlet };
  Kind kind = Kind::wall;
  Index cell = 0;
  Index entry = 0;
  float area = 0;
  float depth = 0;   ///< from the cell's centre
  float height = 0;  ///< of its centre, over the ground
  Quad normal{};
};

struct Stencil {
  Stencil(const octree::PolyMesh& poly, const model::Site& site);

  std::size_t size() const { return graph.size(); }
  /// Of an array for cells and then ghosts.
  std::size_t slots() const { return size() + boundary.size(); }

  std::vector<std::array<Index, 2>> entries;  ///< of each face: its owner's, and its neighbour's
  Graph graph;
  kernels::Aligned<FaceTerms> faces;
  /// A gradient is the sum of these times the differences to the others. It is that of Gauss'
  /// theorem, corrected to be exact for linear fields where cells of two sizes meet.
  Quads gradient_weights;
  std::vector<BoundaryFace> boundary;  ///< in the order of the ghosts
  kernels::Aligned<float> volumes;
  std::vector<double> heights;  ///< of the cells, over the ground
};

}  // namespace airlens::wind
