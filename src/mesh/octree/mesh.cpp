// The mesher's stages, in their order.
#include "mesh/octree/mesh.hpp"

#include "mesh/octree/cells.hpp"
#include "mesh/octree/faces.hpp"
#include "mesh/octree/fitting.hpp"

namespace airlens::octree {

Mesh::Mesh(const Refinement& wanted, const room::Room& room, const base::Progress& progress)
    : frame_(wanted.frame),
      vents_(wanted.vents),
      tree_(refine(wanted, room, progress)),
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
  const std::vector<Move> moves = find_targets(poly_, faces_at, cells.boundary, vents_, frame_);
  // The boundary has about as many points as faces.
  unfitted_share_ = static_cast<double>(fit(poly_, faces_at, moves, progress)) /
                    static_cast<double>(cells.boundary.size());
  volume_ = std::reduce(poly_.volumes.begin(), poly_.volumes.end());
}

Mesh::Mesh(const mesh::GridFrame& frame, const room::Room& room, const Leaves& leaves,
           PolyMesh poly)
    : frame_(frame),
      tree_(frame.lattice.counts, leaves.levels),
      enclosure_(room, frame_),
      cells_of_nodes_(tree_.node_count(), no_cell),
      poly_(std::move(poly)),
      volume_(std::reduce(poly_.volumes.begin(), poly_.volumes.end())) {
  auto is_cell = leaves.is_cell.begin();
  tree_.for_each_leaf([&](const Tree::Node& leaf) {
    if (!*is_cell++) return;
    cells_of_nodes_[leaf.number] = static_cast<Index>(cubes_.size());
    cubes_.push_back(leaf.cube);
  });
}

Leaves Mesh::leaves() const {
  Leaves all;
  tree_.for_each_leaf([&](const Tree::Node& leaf) {
    all.levels.push_back(leaf.cube.level);
    all.is_cell.push_back(cells_of_nodes_[leaf.number] != no_cell);
  });
  return all;
}

}  // namespace airlens::octree
