// The room's air on a Cartesian grid, with walls and furniture immersed (see cut_cells.hpp).
#pragma once

#include "mesh/air_points.hpp"
#include "mesh/cut_cells.hpp"
#include "mesh/domain.hpp"

namespace airlens::mesh {

/// The surface number of furniture and obstacles.
inline constexpr Index furniture_surface = std::numeric_limits<Index>::max();

/// The wall, floor, ceiling or furniture that one cell touches.
struct WallFace {
  Index cell = 0;
  Index surface = 0;              ///< as in room/surface.hpp
  float area = 0;                 ///< m2
  float distance = 0;             ///< m from the wall to the middle of the cell's air
  std::array<float, 3> normal{};  ///< into the air, along the grid's axes
};

/// In the lattice's layout, as a Grid gives them.
struct GridCells {
  std::vector<double> volumes;
  std::array<std::vector<float>, 3> apertures;
  std::vector<Vec3> points;
};

/// Its nodes are the cells, in the layout of kernels/lattice.hpp, dead ones included.
class Grid final : public Domain {
 public:
  /// If that leaves no air, it is an InputError.
  Grid(const GridFrame& frame, const room::Room& room, const base::Progress& progress = {});

  /// From cells that were cut before. It can be sampled, but has no wall faces to solve with.
  Grid(const GridFrame& frame, const room::Room& room, GridCells cells);

  const GridFrame& frame() const { return frame_; }
  const kernels::Lattice& lattice() const { return frame_.lattice; }

  /// The open share of each cell's low face. Both cells of an open face are live.
  const std::vector<float>& apertures(std::size_t axis) const { return apertures_[axis]; }
  /// In the order of their cells.
  std::span<const WallFace> wall_faces() const { return wall_faces_; }

  /// In the air of a live cell.
  Vec3 air_point(std::size_t cell) const { return points_[cell]; }

  std::span<const double> node_volumes() const override { return volumes_; }
  double volume() const override { return volume_; }
  std::size_t air_cell_count() const override { return live_count_; }
  Index part_count() const override { return part_count_; }
  Index part_of(Index node) const override { return parts_[node]; }
  bool has_solids() const override { return solid_ != nullptr; }
  bool blocks(Vec3 from, Vec3 to) const override { return solid_ && solid_->blocks(from, to); }
  void fill_dead(std::span<double> field) const override;
  std::optional<Location> locate_in_air(Vec3 point) const override;
  Vec3 nearest_air(Vec3 point) const override;
  Location locate(Vec3 point) const override;
  double area_on_surface(const room::Patch& patch) const override;
  std::vector<PatchNode> open_patch(const room::Patch& patch) const override;
  std::vector<NodeShare> source_shares(const room::Room& room, Vec3 centre,
                                       double spread) const override;

 private:
  void merge_slivers();
  /// A part under both `pocket_volume` (m3) and a twentieth of the largest is closed.
  void find_parts(double pocket_volume);
  void find_stand_ins();
  void close_faces(std::size_t cell);
  void add_wall_faces(const room::Room& room, const CutCells& cut);

  /// The cell whose box holds the point, or is nearest to it.
  std::array<std::size_t, 3> box_at(Vec3 point) const;
  /// The nearest live cell in sight of a point in the room, if there is one within a cell.
  std::optional<Index> cell_of(Vec3 point) const;
  bool wall_between(Vec3 a, Vec3 b) const;
  /// Just within the prism.
  Vec3 brought_in(Vec3 point) const;

  GridFrame frame_;
  std::vector<geometry::Segment> walls_;
  std::shared_ptr<const room::Solid> solid_;
  std::array<std::vector<float>, 3> apertures_;
  std::vector<double> volumes_;
  AirPoints points_;
  std::vector<bool> near_wall_;
  std::vector<Index> parts_;
  std::vector<Index> stand_ins_;
  std::vector<WallFace> wall_faces_;
  double volume_ = 0;
  std::size_t live_count_ = 0;
  Index part_count_ = 0;
};

}  // namespace airlens::mesh
