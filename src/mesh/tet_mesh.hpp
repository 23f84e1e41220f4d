// The room's air as layers of prisms over a triangulation, three tetrahedra to a prism.
#pragma once

#include <array>
#include <optional>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

#include "mesh/immersion.hpp"
#include "mesh/locator.hpp"
#include "mesh/triangulation.hpp"

namespace airlens::mesh {

/// The same for a face from either side.
inline std::array<Index, 3> sorted(std::array<Index, 3> triangle) {
  const auto [a, b, c] = triangle;
  const Index least = std::min({a, b, c});
  const Index most = std::max({a, b, c});
  return {least, a + b + c - least - most, most};
}

inline constexpr std::size_t max_nodes = 4'000'000;

/// The least dihedral angle, in degrees, that the mesher works for.
inline constexpr double wanted_dihedral = 15;

using Tet = std::array<Index, 4>;

struct BoundaryFace {
  std::array<Index, 3> nodes{};  ///< anticlockwise as seen from the air
  Index surface = 0;             ///< numbered as in room/surface.hpp
};

/// Nodes are numbered column by column, from the floor up. Prism p holds the cells 3p to 3p + 2.
/// Furniture removes none of either: see immersion.hpp.
class TetMesh final : public Domain {
 public:
  TetMesh(Triangulation plan, double floor_z, double height, std::size_t layers);

  /// The mesh of the air that the solid of `room` leaves, if it has one.
  TetMesh(Triangulation plan, const room::Room& room, std::size_t layers,
          const base::Progress& progress);

  /// With furniture that was immersed in `empty` before.
  TetMesh(TetMesh empty, Immersion immersion);

  const Triangulation& plan() const { return plan_; }
  std::size_t layers() const { return layers_; }
  double layer_thickness() const { return nodes_[1].z - nodes_[0].z; }

  std::span<const Vec3> nodes() const { return nodes_; }

  /// Right-handed.
  Tet cell(std::size_t number) const;
  std::size_t cell_count() const { return 3 * prism_count(); }
  /// They are worked out as they are read, since storing them would take more than all the rest.
  auto cells(std::size_t first, std::size_t count) const {
    return std::views::iota(static_cast<Index>(first), static_cast<Index>(first + count)) |
           std::views::transform([this](Index number) { return cell(number); });
  }
  auto cells() const { return cells(0, cell_count()); }

  std::span<const BoundaryFace> boundary() const { return boundary_; }

  std::size_t prism_count() const { return plan_.triangles.size() * layers_; }
  /// In the corner order of kernels/prism.hpp.
  std::array<Index, 6> prism(std::size_t p) const;

  template <std::size_t Count>
  std::array<Vec3, Count> positions(const std::array<Index, Count>& nodes) const {
    std::array<Vec3, Count> result;
    for (std::size_t k = 0; k < Count; ++k) result[k] = nodes_[nodes[k]];
    return result;
  }

  /// The air at each node, m3: the integral of its basis function, away from furniture.
  std::span<const double> node_volumes() const override { return node_volumes_; }
  double volume() const override { return volume_; }

  /// Adds what the prisms over a triangle would give each node if there were no furniture.
  void add_stack_volumes(std::size_t triangle, std::span<double> volumes) const;

  double min_dihedral_degrees() const;

  const Immersion& immersion() const { return immersion_; }
  bool is_cut(std::size_t p) const { return !immersion_.is_cut.empty() && immersion_.is_cut[p]; }
  std::span<const CutPrism> cuts() const { return immersion_.cuts; }
  bool has_solids() const override { return !cuts().empty(); }
  bool blocks(Vec3 from, Vec3 to) const override {
    return immersion_.solid && immersion_.solid->blocks(from, to);
  }

  Index part_count() const override { return immersion_.part_count; }
  Index part_of(Index node) const override {
    return immersion_.parts.empty() ? 0 : immersion_.parts[node];
  }
  Index part_of(const Location& location) const { return part_of(location.nodes[0]); }

  /// Whether any of the cell's nodes is live.
  bool holds_air(const Tet& cell) const;
  std::size_t air_cell_count() const override;

  void fill_dead(std::span<double> field) const override;
  std::optional<Location> locate_in_air(Vec3 point) const override;
  Vec3 nearest_air(Vec3 point) const override;
  Location locate(Vec3 point) const override;
  double area_on_surface(const room::Patch& patch) const override;
  std::vector<PatchNode> open_patch(const room::Patch& patch) const override;
  std::vector<NodeShare> source_shares(const room::Room& room, Vec3 centre,
                                       double spread) const override;

 private:
  Index node(Index column, std::size_t level) const {
    return static_cast<Index>(column * (layers_ + 1) + level);
  }
  void add_boundary();
  void take(Immersion immersion);
  /// The prism that holds the point, and its place there as if there were no furniture.
  std::pair<std::size_t, Location> locate_in_prism(Vec3 point) const;

  Triangulation plan_;
  Locator locator_;
  std::size_t layers_;
  std::vector<Vec3> nodes_;
  std::vector<BoundaryFace> boundary_;
  std::vector<double> node_volumes_;
  double volume_ = 0;
  Immersion immersion_;
};

/// Meshes the room's prism with edges of about `size` metres. Where short walls force small
/// triangles, it takes up to three times as many layers to keep `wanted_dihedral`. A size that
/// would pass `max_nodes` is an InputError, raised before anything is allocated.
TetMesh make_mesh(const room::Room& room, double size, const base::Progress& progress = {});

}  // namespace airlens::mesh
