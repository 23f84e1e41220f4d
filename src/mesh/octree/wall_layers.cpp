#include "mesh/octree/wall_layers.hpp"

#include <map>

#include "mesh/grid.hpp"
#include "mesh/octree/planes.hpp"

namespace airlens::octree {
namespace {

constexpr double layers_depth = 0.8;  // Of the way from a wall to its cell's centre.
constexpr std::array<double, wall_layer_count> layer_heights{0, 0.4};  // Of that, from the wall.

/// A face on its way into a mesh. On the boundary, `beyond` counts patches on from the last cell.
struct LooseFace {
  Index owner = 0;
  Index beyond = 0;
  std::vector<Index> ring;
};

class Extruder {
 public:
  explicit Extruder(const PolyMesh& mesh) : mesh_(mesh), patch_of_(mesh.owners.size()) {
    for (Index patch = 0; patch < mesh.patches.size(); ++patch) {
      const FacePatch& own = mesh.patches[patch];
      std::ranges::fill_n(patch_of_.begin() + own.start, own.count, patch);
      for (Index face = own.start; face < own.start + own.count; ++face) note_edges(face);
    }
    for (const auto& [edge, face] : face_of_edge_) {
      if (!face_of_edge_.contains({edge.second, edge.first})) tangled_.push_back(edge);
    }
    find_shifts();
  }

  WallLayers run() {
    while (true) {
      WallLayers layers = extrude();
      if (!withdraw(layers.poly)) return layers;
    }
  }

 private:
  using Edge = std::pair<Index, Index>;

  bool is_wall(Index face) const {
    const FacePatch& patch = mesh_.patches[patch_of_[face]];
    return !mesh_.is_inner(face) && !patch.vent && patch.surface == mesh::furniture_surface;
  }

  void note_edges(Index face) {
    const std::span<const Index> ring = mesh_.faces[face];
    for (std::size_t k = 0; k < ring.size(); ++k) {
      const Edge edge{ring[k], ring[(k + 1) % ring.size()]};
      if (!face_of_edge_.emplace(edge, face).second) tangled_.push_back(edge);
      faces_at_[ring[k]].push_back(face);
    }
  }

  /// Off each wall by the same depth, and along the other surfaces.
  void find_shifts() {
    std::vector<Index> unfit;
    for (const auto& [point, faces] : faces_at_) {
      double depth = std::numeric_limits<double>::infinity();
      for (const Index face : faces) {
        if (is_wall(face)) depth = std::min(depth, layers_depth * mesh_.depth_of(face));
      }
      if (!std::isfinite(depth)) continue;
      const auto inward = [&](Index face) { return -normalized(mesh_.shape_of(face).area); };
      Planes planes({});
      for (const Index face : faces)
        planes.add((is_wall(face) ? depth : 0) * inward(face), inward(face));
      const Vec3 shift = planes.meeting_point();
      const auto suits = [&](Index face) {
        const double off = dot(shift, inward(face)) / depth;
        return is_wall(face) ? off > 0.4 : std::abs(off) < 0.05;
      };
      shifts_[point] = shift;
      if (norm(shift) >= 2 * depth || !std::ranges::all_of(faces, suits)) unfit.push_back(point);
    }
    for (const auto& [from, to] : tangled_) unfit.insert(unfit.end(), {from, to});
    leave_bare(std::move(unfit));
  }

  /// Takes the shifts from all walls that the points are joined to. The wedges at the border of a
  /// layer would make simpleFoam diverge.
  void leave_bare(std::vector<Index> points) {
    while (!points.empty()) {
      const Index point = points.back();
      points.pop_back();
      if (shifts_.erase(point) == 0) continue;
      for (const Index face : faces_at_.at(point)) {
        if (is_wall(face)) std::ranges::copy(mesh_.faces[face], std::back_inserter(points));
      }
    }
  }

  /// The point that stands for `point` under a layer; above the last it is the point itself.
  Index at_layer(Index point, std::size_t layer) const {
    return layer == wall_layer_count ? point : first_copies_.at(point) + static_cast<Index>(layer);
  }

  void move_points(PolyMesh& poly) {
    first_copies_.clear();
    origins_.clear();
    for (const auto& [point, shift] : shifts_) {
      first_copies_[point] = static_cast<Index>(poly.points.size());
      for (const double height : layer_heights) {
        poly.points.push_back(mesh_.points[point] + height * shift);
        origins_.push_back(point);
      }
      poly.points[point] += shift;
    }
  }

  void add_prisms(Index face, const std::map<Index, Index>& first_prisms, Index cell_count,
                  std::vector<LooseFace>& loose) const {
    const std::span<const Index> ring = mesh_.faces[face];
    const Index first = first_prisms.at(face);
    for (Index layer = 0; layer <= wall_layer_count; ++layer) {
      LooseFace& under = loose.emplace_back(
          LooseFace{layer == wall_layer_count ? mesh_.owners[face] : first + layer,
                    layer == 0 ? cell_count + patch_of_[face] : first + layer - 1});
      for (const Index point : ring) under.ring.push_back(at_layer(point, layer));
    }
    for (std::size_t k = 0; k < ring.size(); ++k) {
      const Index from = ring[k];
      const Index to = ring[(k + 1) % ring.size()];
      const Index other = face_of_edge_.at({to, from});
      if (is_wall(other) && other < face) continue;
      for (Index layer = 0; layer < wall_layer_count; ++layer) {
        std::vector side{at_layer(to, layer), at_layer(from, layer), at_layer(from, layer + 1),
                         at_layer(to, layer + 1)};
        loose.push_back(
            {first + layer,
             is_wall(other) ? first_prisms.at(other) + layer : cell_count + patch_of_[other],
             std::move(side)});
      }
    }
  }

  WallLayers extrude() {
    WallLayers layers{{.points = mesh_.points}, std::vector<Index>(mesh_.volumes.size())};
    std::iota(layers.parents.begin(), layers.parents.end(), 0);
    move_points(layers.poly);
    std::map<Index, Index> first_prisms;
    double walls = 0;
    for (Index face = 0; face < mesh_.owners.size(); ++face) {
      if (!is_wall(face)) continue;
      ++walls;
      if (!shifts_.contains(mesh_.faces[face][0])) continue;
      first_prisms[face] = static_cast<Index>(layers.parents.size());
      layers.parents.insert(layers.parents.end(), wall_layer_count, mesh_.owners[face]);
    }
    layers.coverage = static_cast<double>(first_prisms.size()) / std::max(walls, 1.0);
    const auto cell_count = static_cast<Index>(layers.parents.size());
    std::vector<LooseFace> loose;
    for (Index face = 0; face < mesh_.owners.size(); ++face) {
      if (first_prisms.contains(face)) {
        add_prisms(face, first_prisms, cell_count, loose);
        continue;
      }
      const std::span<const Index> ring = mesh_.faces[face];
      loose.push_back({mesh_.owners[face],
                       mesh_.is_inner(face) ? mesh_.neighbours[face] : cell_count + patch_of_[face],
                       {ring.begin(), ring.end()}});
    }
    put_in_order(std::move(loose), cell_count, layers.poly);
    return layers;
  }

  void put_in_order(std::vector<LooseFace> loose, Index cell_count, PolyMesh& poly) const {
    for (LooseFace& face : loose) {
      if (face.owner < face.beyond) continue;
      std::swap(face.owner, face.beyond);
      std::ranges::reverse(face.ring);
    }
    std::ranges::stable_sort(loose, {}, [&](const LooseFace& face) {
      return std::tuple(face.beyond < cell_count ? 0 : face.beyond, face.owner, face.beyond);
    });
    poly.patches = mesh_.patches;
    for (FacePatch& patch : poly.patches) patch.count = 0;
    for (const auto& [owner, beyond, ring] : loose) {
      if (beyond < cell_count) {
        poly.neighbours.push_back(beyond);
      } else if (FacePatch& patch = poly.patches[beyond - cell_count]; patch.count++ == 0) {
        patch.start = static_cast<Index>(poly.owners.size());
      }
      poly.owners.push_back(owner);
      poly.faces.items.insert(poly.faces.items.end(), ring.begin(), ring.end());
      poly.faces.close();
    }
    poly.volumes.resize(cell_count);
    poly.measure_cells();
  }

  /// Takes back the shifts that have spoilt a face: its own, or else those of its cells. Returns
  /// whether there were any.
  bool withdraw(const PolyMesh& poly) {
    constexpr double least_pyramid = 0.001;  // Of its cell.
    const Lists faces_of = poly.faces_of_cells(poly.volumes.size());
    std::vector<Index> blamed;
    const auto blame_face = [&](Index face) {
      for (const Index point : poly.faces[face]) {
        const Index own =
            point < mesh_.points.size() ? point : origins_[point - mesh_.points.size()];
        if (shifts_.contains(own)) blamed.push_back(own);
      }
    };
    for (Index cell = 0; cell < poly.volumes.size(); ++cell) {
      for (const Index face : faces_of[cell]) {
        if (poly.is_sound(face, cell, least_pyramid * std::abs(poly.volumes[cell]))) continue;
        const std::size_t before = blamed.size();
        blame_face(face);
        if (blamed.size() == before) std::ranges::for_each(faces_of[cell], blame_face);
      }
    }
    leave_bare(blamed);
    return !blamed.empty();
  }

  const PolyMesh& mesh_;
  std::vector<Index> patch_of_;  ///< for each face on the boundary
  std::map<Edge, Index> face_of_edge_;
  std::vector<Edge> tangled_;  ///< that not just two of those share
  std::map<Index, std::vector<Index>> faces_at_;
  std::map<Index, Vec3> shifts_;
  std::map<Index, Index> first_copies_;
  std::vector<Index> origins_;  ///< of the copies
};

}  // namespace

WallLayers with_wall_layers(const PolyMesh& mesh) { return Extruder(mesh).run(); }

}  // namespace airlens::octree
