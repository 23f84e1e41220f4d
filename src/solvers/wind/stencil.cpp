#include "solvers/wind/stencil.hpp"

namespace airlens::wind {
namespace {

using Kind = BoundaryFace::Kind;

octree::Lists rows_of(const octree::PolyMesh& poly, std::vector<std::array<Index, 2>>& entries) {
  const auto cells = static_cast<Index>(poly.volumes.size());
  const octree::Lists own = poly.faces_of_cells(cells);
  octree::Lists rows;
  rows.items.reserve(own.items.size());
  for (Index cell = 0; cell < cells; ++cell) {
    for (const Index face : own[cell]) {
      const bool owns = poly.owners[face] == cell;
      entries[face][owns ? 0 : 1] = static_cast<Index>(rows.items.size());
      rows.items.push_back(!poly.is_inner(face)
                               ? cells + face - static_cast<Index>(poly.neighbours.size())
                           : owns ? poly.neighbours[face]
                                  : poly.owners[face]);
    }
    while (rows.items.size() < rows.starts.back() + Graph::least_entries)
      rows.items.push_back(cell);
    rows.close();
  }
  return rows;
}

Kind kind_of(model::SurfaceKind kind) {
  switch (kind) {
    case model::SurfaceKind::ground: return Kind::ground;
    case model::SurfaceKind::symmetry: return Kind::symmetry;
    case model::SurfaceKind::inlet:
    case model::SurfaceKind::sky: return Kind::given;
    case model::SurfaceKind::outlet: return Kind::outlet;
    case model::SurfaceKind::wall: break;
  }
  return Kind::wall;
}

/// A point, with its height over the ground plus the roughness.
struct Raised {
  Vec3 at;
  double height = 0;
  double logarithm = 0;
};

/// The way from `from` to `to`, with its rise as the slope of the logarithm at `seen` has it.
Vec3 log_way(const Raised& from, const Raised& to, const Raised& seen) {
  const double rise = seen.height * (to.logarithm - from.logarithm);
  return to.at - from.at + Vec3{0, 0, rise - (to.height - from.height)};
}

class StencilMaker {
 public:
  StencilMaker(const octree::PolyMesh& poly, const model::Site& site, Stencil& stencil)
      : poly_(poly), site_(site), stencil_(stencil), moments_(stencil.size()) {
    centres_.reserve(stencil.size());
    for (const Vec3 centre : poly.centres) {
      centres_.push_back(raised(centre));
      stencil.heights.push_back(centres_.back().height - site.wind->roughness);
    }
  }

  void add_inner(Index face) {
    const octree::FaceShape shape = poly_.shape_of(face);
    const Raised& owner = centres_[poly_.owners[face]];
    const Raised& other = centres_[poly_.neighbours[face]];
    const Raised middle = raised(shape.centre);
    const double weight = std::clamp(
        dot(shape.area, middle.at - owner.at) / dot(shape.area, other.at - owner.at), 0.05, 0.95);
    const Vec3 way = log_way(owner, other, middle);
    const double conductance = dot(shape.area, shape.area) /
                               std::max(dot(shape.area, way), 0.2 * norm(shape.area) * norm(way));
    const auto [own_entry, other_entry] = stencil_.entries[face];
    using kernels::quad_of;
    stencil_.faces[own_entry] = {quad_of(shape.area, conductance), quad_of(way, weight),
                                 quad_of(log_way(owner, middle, middle), conductance)};
    stencil_.faces[other_entry] = {quad_of(-shape.area, conductance), quad_of(-way, 1 - weight),
                                   quad_of(log_way(other, middle, middle), conductance)};
    weigh(poly_.owners[face], own_entry, weight * shape.area, log_way(owner, other, owner));
    weigh(poly_.neighbours[face], other_entry, (weight - 1) * shape.area,
          log_way(other, owner, other));
  }

  void add_boundary(Index face, Kind kind) {
    const octree::FaceShape shape = poly_.shape_of(face);
    const Index cell = poly_.owners[face];
    const Index entry = stencil_.entries[face][0];
    const Raised& own = centres_[cell];
    const double area = norm(shape.area);
    const Vec3 normal = shape.area / area;
    const double depth =
        std::max(dot(normal, shape.centre - own.at), 0.02 * poly_.volumes[cell] / area);
    const Raised foot = raised(own.at + depth * normal);
    using kernels::quad_of;
    stencil_.boundary.push_back(
        {kind, cell, entry, static_cast<float>(area), static_cast<float>(depth),
         static_cast<float>(foot.height - site_.wind->roughness), quad_of(normal)});
    weigh(cell, entry, shape.area, log_way(own, foot, own));
    if (kind != Kind::given && kind != Kind::outlet) return;
    const Vec3 way = log_way(own, foot, foot);
    const double conductance = area / dot(way, normal);
    const bool is_outlet = kind == Kind::outlet;
    stencil_.faces[entry] = {quad_of(shape.area, is_outlet ? 0 : conductance), quad_of(way, 1),
                             quad_of(way, is_outlet ? conductance : 0)};
  }

  void finish_gradients() {
    stencil_.graph.for_cells([&](std::size_t cell) {
      const auto& [a, b, c] = moments_[cell];
      const double determinant = dot(a, cross(b, c));
      const double volume = poly_.volumes[cell];
      const bool is_regular = determinant > 0.02 * volume * volume * volume;
      stencil_.graph.for_entries(cell, [&](std::size_t entry, Index) {
        const Vec3 own = kernels::vector_of(stencil_.gradient_weights[entry]);
        stencil_.gradient_weights[entry] = kernels::quad_of(
            is_regular
                ? (own.x * cross(b, c) + own.y * cross(c, a) + own.z * cross(a, b)) / determinant
                : own / volume);
      });
    });
  }

 private:
  Raised raised(Vec3 point) const {
    const double height =
        std::max(point.z - site_.room.ground_z(plan(point)), 0.0) + site_.wind->roughness;
    return {point, height, std::log(height)};
  }

  void weigh(Index cell, Index entry, Vec3 area, Vec3 way) {
    stencil_.gradient_weights[entry] = kernels::quad_of(area);
    moments_[cell][0] += area.x * way;
    moments_[cell][1] += area.y * way;
    moments_[cell][2] += area.z * way;
  }

  const octree::PolyMesh& poly_;
  const model::Site& site_;
  Stencil& stencil_;
  std::vector<Raised> centres_;
  std::vector<std::array<Vec3, 3>> moments_;  ///< rows of the sum of weighted areas times ways
};

}  // namespace

Stencil::Stencil(const octree::PolyMesh& poly, const model::Site& site)
    : entries(poly.owners.size()),
      graph(rows_of(poly, entries)),
      faces(graph.entry_count()),
      gradient_weights(graph.entry_count()),
      volumes(poly.volumes.begin(), poly.volumes.end()) {
  StencilMaker maker(poly, site, *this);
  for (Index face = 0; face < poly.neighbours.size(); ++face) maker.add_inner(face);
  for (const octree::FacePatch& patch : poly.patches) {
    const Kind kind = kind_of(site.patch(patch.surface).kind);
    for (Index face = patch.start; face < patch.start + patch.count; ++face)
      maker.add_boundary(face, kind);
  }
  maker.finish_gradients();
}

}  // namespace airlens::wind
