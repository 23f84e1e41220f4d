// The air as the leaves of an octree, fitted to the surfaces round it.
#pragma once

#include "mesh/octree/cells.hpp"
#include "mesh/octree/ground.hpp"
#include "mesh/octree/poly_mesh.hpp"
#include "mesh/octree/refinement.hpp"

namespace airlens::octree {

/// In the order of Tree::for_each_leaf(), which is also that of the cells.
struct Leaves {
  std::vector<Index> levels;  ///< before they were sliced
  std::vector<bool> is_cell;
  Layers layers{};
  std::vector<double> lifts{};  ///< m by which terrain has raised each cell; empty without any
};

/// Its nodes are the cells. All of them are live, and in one part.
class Mesh final : public mesh::Domain {
 public:
  Mesh(const Refinement& wanted, const room::Room& room, const base::Progress& progress = {});

  /// From cells that were fitted before. To be sampled, `poly` needs only centres and volumes.
  Mesh(const mesh::GridFrame& frame, const room::Room& room, const Leaves& leaves, PolyMesh poly);

  Leaves leaves() const;
  const mesh::GridFrame& frame() const { return frame_; }
  const PolyMesh& poly() const { return poly_; }
  /// What each cell was before it was fitted.
  std::span<const Cube> cubes() const { return cubes_; }
  unsigned depth() const { return tree_.depth(); }
  /// The highest level along any axis.
  unsigned finest() const { return tree_.finest(); }
  /// The cubes stand over its level floor.
  const Ground& ground() const { return ground_; }

  /// The largest volume of air that solids cut off from the mesh, m3.
  double cut_off() const { return cut_off_; }
  /// Whether the point is in air that has no cells.
  bool leaves_out(Vec3 point) const {
    return enclosure_.is_air(enclosure_.brought_in(ground_.levelled(point))) &&
           !locate_in_air(point);
  }
  /// Whether the vent acts on the faces nearest to it, having next to none of its own.
  bool is_displaced(std::size_t vent) const { return displaced_[vent]; }
  /// Of the boundary's points, the share that was not moved all the way to its surface.
  double unfitted_share() const { return unfitted_share_; }

  std::span<const double> node_volumes() const override { return poly_.volumes; }
  double volume() const override { return volume_; }
  std::size_t air_cell_count() const override { return cubes_.size(); }
  Index part_count() const override { return 1; }
  Index part_of(Index /*node*/) const override { return 0; }
  bool has_solids() const override { return enclosure_.has_solids(); }
  bool blocks(Vec3 from, Vec3 to) const override {
    return enclosure_.solid_blocks(ground_.levelled(from), ground_.levelled(to));
  }
  void fill_dead(std::span<double> /*field*/) const override {}
  std::optional<mesh::Location> locate_in_air(Vec3 point) const override;
  Vec3 nearest_air(Vec3 point) const override;
  mesh::Location locate(Vec3 point) const override;
  double area_on_surface(const room::Patch& patch) const override;
  /// `patch` must be one of the vents that the mesh was made for.
  std::vector<mesh::PatchNode> open_patch(const room::Patch& patch) const override;
  std::vector<mesh::NodeShare> source_shares(const room::Room& room, Vec3 centre,
                                             double spread) const override;

 private:
  // These take and give points over the level floor.
  Vec3 middle_of(Index cell) const {
    return poly_.centres[cell] - Vec3{0, 0, lifts_.empty() ? 0 : lifts_[cell]};
  }
  /// Just off the nearest surface, for a point in a solid that has one near.
  std::optional<Vec3> way_out(Vec3 point) const;
  /// The leaf that holds the point, or is nearest to it.
  Tree::Node leaf_at(Vec3 point) const;
  /// The nearest cell in sight, if there is one within a leaf's side.
  Index cell_of(Vec3 point) const;
  Index nearest_cell(Vec3 point) const;

  mesh::GridFrame frame_;
  std::vector<room::Patch> vents_;
  Tree tree_;  ///< before all that is large, since it may be refused
  Ground ground_;
  Enclosure enclosure_;
  std::vector<Cube> cubes_;
  std::vector<Index> cells_of_nodes_;
  PolyMesh poly_;
  std::vector<double> lifts_;
  std::vector<bool> displaced_;
  double volume_ = 0;
  double cut_off_ = 0;
  double unfitted_share_ = 0;
};

}  // namespace airlens::octree
