#include "capture/room/footings.hpp"

#include <map>
#include <set>

#include "capture/room/bodies.hpp"
#include "capture/room/raster.hpp"
#include "capture/room/room.hpp"
#include "capture/room/unions.hpp"
#include "capture/scan/polyhedron.hpp"

namespace airlens::room {
namespace {

/// The sine of 25 degrees. A face that climbs more steeply from an edge is a wall.
constexpr double wall_rise = 0.42;

/// An edge of the surface, in the direction that a wall over it has it.
struct WallEdge {
  Index from = 0;
  Index to = 0;
  bool has_wall_over = false;
  bool has_wall_under = false;
  bool is_carried = false;
  std::vector<Index> triangles{};
};

std::vector<WallEdge> wall_edges(const scan::Scan& surface) {
  std::vector<std::tuple<std::pair<Index, Index>, Index, Index>> sides;  // edge, triangle, corner
  sides.reserve(3 * surface.triangles.size());
  for (Index t = 0; t < surface.triangles.size(); ++t) {
    for (Index k = 0; k < 3; ++k)
      sides.emplace_back(std::minmax(surface.triangles[t][k], surface.triangles[t][(k + 1) % 3]), t,
                         k);
  }
  std::ranges::sort(sides);
  std::vector<WallEdge> edges;
  std::pair<Index, Index> last;
  for (const auto& [ends, t, k] : sides) {
    if (std::exchange(last, ends) != ends) edges.push_back({ends.first, ends.second});
    WallEdge& edge = edges.back();
    edge.triangles.push_back(t);
    const scan::Triangle& triangle = surface.triangles[t];
    const Vec3 way = surface.vertices[triangle[(k + 1) % 3]] - surface.vertices[triangle[k]];
    const double rise = normalized(cross(surface.vector_area(triangle), way)).z;
    edge.has_wall_under = edge.has_wall_under || rise < -wall_rise;
    if (!(rise > wall_rise)) continue;
    edge.has_wall_over = true;
    edge.from = triangle[k];
    edge.to = triangle[(k + 1) % 3];
  }
  return edges;
}

/// Edges at which walls end below, joined end to end.
struct FootLine {
  std::vector<WallEdge*> edges;
  bool is_steep = false;  ///< one edge alone, which may be the start of an arch
};

std::vector<FootLine> foot_lines(const scan::Scan& surface, std::vector<WallEdge>& edges) {
  std::vector<FootLine> lines;
  std::vector<WallEdge*> level;
  Unions sets(surface.vertices.size());
  for (WallEdge& edge : edges) {
    const Vec3 way = surface.vertices[edge.to] - surface.vertices[edge.from];
    if (!edge.has_wall_over || edge.has_wall_under) continue;
    if (std::abs(way.z) > 0.3 * norm(plan(way))) {
      lines.push_back({{&edge}, true});
    } else {
      level.push_back(&edge);
      sets.join(edge.from, edge.to);
    }
  }
  std::map<Index, FootLine> joined;
  for (WallEdge* edge : level) joined[sets.least_with(edge->from)].edges.push_back(edge);
  for (auto& [least, line] : joined) lines.push_back(std::move(line));
  return lines;
}

class FootFinder {
 public:
  FootFinder(const Shells& shells, const Terrain* terrain, std::span<const Vec3> known_feet)
      : vertices_(&shells.surface.vertices),
        terrain_(terrain),
        floor_z_(shells.ground_z),
        near_(std::min(1.0, (shells.top_z - shells.ground_z) / 6)),
        bodies_(find_bodies(shells.surface, 0.2 * near_)),
        stands_(bodies_.all.size()),
        clearance_(bodies_.all.size(),
                   {geometry::Bounds::unbounded, -geometry::Bounds::unbounded}) {
    for (const Vec3 foot : known_feet) known_.insert({foot.x, foot.y, foot.z});
    for (Index v = 0; v < vertices_->size(); ++v) {
      const double gap = gap_under((*vertices_)[v]);
      Vec2& range = clearance_[bodies_.of_vertex[v]];
      range = {std::min(range.x, gap), std::max(range.y, gap)};
    }
    if (terrain != nullptr) {
      stand_on_terrain();
    } else {
      stand_unless_held();
    }
  }

  /// Whether walls go down from the line.
  bool carries(const FootLine& line, Misfit& raised) {
    const Index number = bodies_.of_vertex[line.edges[0]->from];
    const Body& body = bodies_.all[number];
    scan::Extent extent;
    Vec2 gaps{geometry::Bounds::unbounded, -geometry::Bounds::unbounded};
    bool is_known = false;
    for (const WallEdge* edge : line.edges) {
      const Vec3 from = (*vertices_)[edge->from];
      const Vec3 to = (*vertices_)[edge->to];
      is_known = is_known || known_.contains({from.x, from.y, from.z}) ||
                 known_.contains({to.x, to.y, to.z});
      for (int k = 0; k <= 8; ++k) {
        const Vec3 point = from + k / 8.0 * (to - from);
        extent.include(point);
        gaps = {std::min(gaps.x, gap_under(point)), std::max(gaps.y, gap_under(point))};
      }
    }
    // A bridge has more air under it than there is bridge over that.
    const double air = terrain_ != nullptr ? gaps.y : extent.high.z - body.foot.z;
    const bool is_low = extent.low.z <= body.foot.z + near_ || gaps.x <= near_;
    const bool is_foot = air <= near_ || (!line.is_steep && air < body.top - extent.high.z);
    if (!is_known && !(stands_[number] && is_low && is_foot)) return false;
    stands_[number] = true;
    if (gaps.x > 2 * near_ && !line.is_steep) raised.add((*vertices_)[line.edges[0]->from], gaps.x);
    return extent.high.z > floor_z_;
  }

  /// Once every line has been judged.
  void find_misfits(Footings& footings) const {
    for (std::size_t k = 0; k < bodies_.all.size(); ++k) {
      const Body& body = bodies_.all[k];
      const auto is_over_ground = [&](Index other) { return clearance_[other].y > 0; };
      if (clearance_[k].y <= 0 && body.height() >= 2 * near_ &&
          std::ranges::none_of(body.touched, is_over_ground))
        footings.buried.add(body.foot, -clearance_[k].y);
      const auto lies_under = [&](Index number) {
        const Body& other = bodies_.all[number];
        return other.foot.z < body.foot.z &&
               lies_over(other.bounds.grown(near_),
                         other.local(body.in_plan(body.bounds.centre())));
      };
      if (!stands_[k] && body.height() >= 2 * near_ &&
          std::ranges::none_of(body.touched, lies_under))
        footings.hanging.add(body.foot, clearance_[k].x);
    }
  }

 private:
  double gap_under(Vec3 point) const {
    return point.z - (terrain_ != nullptr ? terrain_->height_at(plan(point)) : floor_z_);
  }

  /// A house of separate walls stands as one, though its downhill wall is far over the ground.
  void stand_on_terrain() {
    std::vector<Index> standing;
    for (Index k = 0; k < stands_.size(); ++k) {
      stands_[k] = clearance_[k].x <= near_;
      if (stands_[k]) standing.push_back(k);
    }
    for (std::size_t next = 0; next < standing.size(); ++next) {
      const Body& body = bodies_.all[standing[next]];
      for (const Index other : body.touched) {
        if (stands_[other] || bodies_.all[other].foot.z > body.foot.z + near_ / 2) continue;
        stands_[other] = true;
        standing.push_back(other);
      }
    }
  }

  void stand_unless_held() {
    std::vector<Index> order(stands_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](Index k) { return bodies_.all[k].foot.z; });
    std::vector<bool> is_held(stands_.size());
    for (const Index k : order) {
      const Body& body = bodies_.all[k];
      is_held[k] = std::ranges::any_of(body.touched, [&](Index other) {
        return is_held[other] || bodies_.all[other].foot.z <= body.foot.z - 2 * near_;
      });
      stands_[k] = !is_held[k] && (body.height() >= 2 * near_ || clearance_[k].x <= min_gap);
    }
  }

  const std::vector<Vec3>* vertices_;
  const Terrain* terrain_;
  double floor_z_;
  double near_;  ///< m; a foot this near the ground is on it
  Bodies bodies_;
  std::vector<bool> stands_;
  std::vector<Vec2> clearance_;  ///< the least and greatest height of each body over the ground
  std::set<std::array<double, 3>> known_;
};

/// The faces that carried edges enclose are floors, which would now lie inside the building.
std::vector<scan::Triangle> without_soles(const scan::Scan& surface,
                                          std::span<const WallEdge> edges) {
  const auto is_level = [&](Index t) {
    return norm(plan(normalized(surface.vector_area(surface.triangles[t])))) <= wall_rise;
  };
  const auto joins = [&](const WallEdge& edge) {
    return edge.triangles.size() > 1 && std::ranges::all_of(edge.triangles, is_level);
  };
  Unions patches(surface.triangles.size());
  for (const WallEdge& edge : edges) {
    if (!joins(edge)) continue;
    for (const Index t : edge.triangles) patches.join(t, edge.triangles[0]);
  }
  std::vector<bool> stays(surface.triangles.size());
  for (const WallEdge& edge : edges) {
    if (edge.is_carried || joins(edge)) continue;
    for (const Index t : edge.triangles) stays[patches.least_with(t)] = true;
  }
  std::vector<scan::Triangle> kept;
  for (Index t = 0; t < stays.size(); ++t) {
    if (stays[patches.least_with(t)] || !is_level(t)) kept.push_back(surface.triangles[t]);
  }
  return kept;
}

}  // namespace

void Misfit::add(Vec3 point, double own_gap) {
  if (count++ > 0 && own_gap <= gap) return;
  at = point;
  gap = own_gap;
}

scan::Scan cut_off_below(scan::Scan surface, double z) {
  // From the lower end, so that the two triangles at an edge get the same point.
  const auto crossing = [&](Vec3 low, Vec3 high) {
    surface.vertices.push_back(
        at_height(plan(low + (z - low.z) / (high.z - low.z) * (high - low)), z));
    return static_cast<Index>(surface.vertices.size() - 1);
  };
  std::vector<Index> part;
  for (const scan::Triangle& triangle : std::exchange(surface.triangles, {})) {
    const auto corners = surface.corners(triangle);
    part.clear();
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 from = corners[k];
      const Vec3 to = corners[(k + 1) % 3];
      if (from.z >= z) part.push_back(triangle[k]);
      if (from.z < z && to.z > z) part.push_back(crossing(from, to));
      if (from.z > z && to.z < z) part.push_back(crossing(to, from));
    }
    for (std::size_t k = 2; k < part.size(); ++k)
      surface.triangles.push_back({part[0], part[k - 1], part[k]});
  }
  return surface;
}

Footings carried_down(Shells shells, const Terrain* terrain, std::span<const Vec3> known_feet) {
  Footings footings;
  std::vector<WallEdge> edges = wall_edges(shells.surface);
  FootFinder finder(shells, terrain, known_feet);
  for (const FootLine& line : foot_lines(shells.surface, edges)) {
    if (!finder.carries(line, footings.raised)) continue;
    for (WallEdge* edge : line.edges) edge->is_carried = true;
  }
  finder.find_misfits(footings);
  if (std::ranges::none_of(edges, &WallEdge::is_carried)) {
    footings.shells = std::move(shells);
    return footings;
  }
  scan::Scan surface{shells.surface.vertices, without_soles(shells.surface, edges)};
  for (const WallEdge& edge : edges) {
    if (!edge.is_carried) continue;
    const auto under = static_cast<Index>(surface.vertices.size());
    for (const Index end : {edge.from, edge.to})
      surface.vertices.push_back(at_height(plan(surface.vertices[end]), shells.ground_z));
    surface.triangles.insert(surface.triangles.end(),
                             {{edge.to, edge.from, under}, {edge.to, under, under + 1}});
  }
  footings.shells = find_shells(surface, shells.ground_z);
  return footings;
}

}  // namespace airlens::room
