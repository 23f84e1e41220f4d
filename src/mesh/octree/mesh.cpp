// The mesher's stages, in their order.
#include "mesh/octree/mesh.hpp"

#include "base/error.hpp"
#include "mesh/octree/cells.hpp"
#include "mesh/octree/faces.hpp"
#include "mesh/octree/fitting.hpp"

namespace airlens::octree {

Mesh::Mesh(const Refinement& wanted, const room::Room& room, const base::Progress& progress)
    : frame_(wanted.frame),
      vents_(wanted.vents),
      tree_(refine(wanted, room, progress)),
      ground_(room),
      enclosure_(room, frame_) {
  progress.report("octree", 0.1);
  Cells cells = find_cells(tree_, frame_, enclosure_, progress);
  displaced_ = mark_vents(vents_, frame_, cells.boundary);
  progress.report("octree", 0.4);
  poly_ = join_faces(tree_, frame_, cells);
  cubes_ = std::move(cells.cubes);
  cells_of_nodes_ = std::move(cells.of_node);
  cut_off_ = cells.cut_off;
  cells.inner = std::vector<Side>();
  progress.report("octree", 0.7);
  part_points(poly_);
  const Lists faces_at = faces_at_boundary_points(poly_);
  std::vector<room::Aperture> apertures = wanted.apertures;
  for (room::Aperture& aperture : apertures) aperture.centre = ground_.levelled(aperture.centre);
  const std::vector<Move> moves =
      find_targets(poly_, faces_at, cells.boundary, vents_, apertures, frame_);
  // The boundary has about as many points as faces.
  unfitted_share_ = static_cast<double>(fit(poly_, faces_at, moves, progress)) /
                    static_cast<double>(cells.boundary.size());
  if (!ground_.is_level()) {
    lifts_.reserve(cubes_.size());
    for (const Vec3 centre : poly_.centres) lifts_.push_back(-centre.z);
    drape(poly_, ground_, tree_, frame_);
    for (std::size_t cell = 0; cell < lifts_.size(); ++cell) lifts_[cell] += poly_.centres[cell].z;
  }
  volume_ = std::reduce(poly_.volumes.begin(), poly_.volumes.end());
}

Mesh::Mesh(const mesh::GridFrame& frame, const room::Room& room, const Leaves& leaves,
           PolyMesh poly)
    : frame_(frame),
      tree_(frame.lattice.counts, leaves.levels),
      ground_(room),
      enclosure_(room, frame_),
      poly_(std::move(poly)),
      lifts_(leaves.lifts),
      volume_(std::reduce(poly_.volumes.begin(), poly_.volumes.end())) {
  if (leaves.layers.thinnest > 0) tree_.slice(leaves.layers);
  if (leaves.is_cell.size() != tree_.leaf_count())
    throw base::InputError("its octree does not fit its cells");
  cells_of_nodes_.assign(tree_.node_count(), no_cell);
  auto is_cell = leaves.is_cell.begin();
  tree_.for_each_leaf([&](const Tree::Node& leaf) {
    if (!*is_cell++) return;
    cells_of_nodes_[leaf.number] = static_cast<Index>(cubes_.size());
    cubes_.push_back(leaf.cube);
  });
}

Leaves Mesh::leaves() const {
  Leaves all{.layers = tree_.layers(), .lifts = lifts_};
  tree_.for_each_leaf([&](const Tree::Node& leaf) {
    const bool is_lowest = leaf.cube.at[2] % (1 << leaf.cube.slices) == 0;
    if (is_lowest) all.levels.push_back(leaf.cube.level);
    all.is_cell.push_back(cells_of_nodes_[leaf.number] != no_cell);
  });
  return all;
}

}  // namespace airlens::octree
