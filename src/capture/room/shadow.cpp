#include "capture/room/shadow.hpp"

#include <map>
#include <set>

#include "capture/room/room.hpp"

namespace airlens::room {
namespace {

/// Anticlockwise.
using FloorTriangle = std::array<Vec2, 3>;

std::vector<FloorTriangle> floor_triangles(const scan::Scan& shell) {
  std::vector<FloorTriangle> floor;
  for (const scan::Triangle& triangle : shell.triangles) {
    const Vec3 area = shell.vector_area(triangle);
    const auto [a, b, c] = shell.corners(triangle);
    if (-area.z > 1e-10 + 1e-5 * norm(area)) floor.push_back({plan(a), plan(c), plan(b)});
  }
  return floor;
}

bool is_over(std::span<const FloorTriangle> floor, Vec2 point) {
  return std::ranges::any_of(floor, [&](const FloorTriangle& t) {
    const auto is_left = [&](Vec2 a, Vec2 b) {
      const double side = cross(b - a, point - a);
      return side >= 0 || side * side < 1e-14 * dot(b - a, b - a);
    };
    return is_left(t[0], t[1]) && is_left(t[1], t[2]) && is_left(t[2], t[0]) &&
           norm(point - t[0]) < norm(t[1] - t[0]) + norm(t[2] - t[0]);
  });
}

/// Those that two triangles share cannot be on the outline.
std::vector<geometry::Segment> unshared_edges(std::span<const FloorTriangle> floor) {
  std::multiset<std::array<double, 4>> ends;
  for (const FloorTriangle& triangle : floor) {
    for (const auto [a, b] : geometry::edges_of(triangle)) {
      if (!ends.extract({b.x, b.y, a.x, a.y})) ends.insert({a.x, a.y, b.x, b.y});
    }
  }
  std::vector<geometry::Segment> edges;
  edges.reserve(ends.size());
  for (const auto& [ax, ay, bx, by] : ends) edges.push_back({{ax, ay}, {bx, by}});
  return edges;
}

/// Its ends, and where others cross it or end on it, in order.
std::vector<Vec2> stops_along(const geometry::Segment& edge,
                              std::span<const geometry::Segment> others, double tolerance) {
  std::vector<Vec2> stops{edge.from, edge.to};
  const Vec2 way = edge.to - edge.from;
  for (const geometry::Segment& other : others) {
    const std::size_t before = stops.size();
    for (const Vec2 end : {other.from, other.to}) {
      if (edge.distance(end) < tolerance / 2) stops.push_back(edge.nearest(end));
    }
    const Vec2 across = other.to - other.from;
    if (stops.size() == before && std::abs(cross(way, across)) > 1e-9 && crosses(edge, other))
      stops.push_back(edge.from + cross(other.from - edge.from, across) / cross(way, across) * way);
  }
  std::ranges::sort(stops, {}, [&](Vec2 stop) { return dot(stop - edge.from, way); });
  return stops;
}

/// Directed edges with the shadow on their left.
struct BorderGraph {
  double tolerance = 0;  ///< m; points that are nearer make one node
  std::vector<Vec2> nodes;
  std::set<std::pair<std::size_t, std::size_t>> edges;

  std::size_t node_at(Vec2 point) {
    const auto near =
        std::ranges::find_if(nodes, [&](Vec2 p) { return norm(p - point) < tolerance; });
    const auto number = static_cast<std::size_t>(near - nodes.begin());
    if (near == nodes.end()) nodes.push_back(point);
    return number;
  }

  /// Makes edges that run along each other share their nodes. The two sides of a crack then cancel.
  void close_cracks(scan::Effort& effort) {
    effort.spend(5 * edges.size() * nodes.size());
    decltype(edges) pieces;
    for (const auto& [from, to] : edges) {
      const geometry::Segment edge{nodes[from], nodes[to]};
      std::vector<std::size_t> stops;
      for (std::size_t k = 0; k < nodes.size(); ++k) {
        if (edge.distance(nodes[k]) < tolerance) stops.push_back(k);
      }
      std::ranges::sort(stops, {},
                        [&](std::size_t k) { return dot(nodes[k] - edge.from, edge.direction()); });
      for (std::size_t k = 1; k < stops.size(); ++k) pieces.emplace(stops[k - 1], stops[k]);
    }
    edges = pieces;
    std::erase_if(edges, [&](const auto& e) { return pieces.contains({e.second, e.first}); });
  }

  /// Where the shadow touches itself at a corner, the ring keeps to its own side, and that corner
  /// is drawn back so that walls stay apart.
  std::optional<geometry::Ring> take_ring(const std::map<std::size_t, int>& exits) {
    geometry::Ring ring;
    const auto first = *edges.begin();
    for (auto edge = first;;) {
      const Vec2 corner = nodes[edge.second];
      const Vec2 in = normalized(corner - nodes[edge.first]);
      const auto out = [&](const auto& next) { return normalized(nodes[next.second] - corner); };
      const auto choices = std::ranges::subrange(edges.lower_bound({edge.second, 0}),
                                                 edges.lower_bound({edge.second + 1, 0}));
      if (choices.empty()) return std::nullopt;
      edge = std::ranges::max(choices, {}, [&](const auto& next) {
        return std::atan2(cross(in, out(next)), dot(in, out(next)));
      });
      const bool is_pinched = exits.at(edge.first) > 1;
      ring.push_back(corner + (is_pinched ? 2 * min_gap : 0) * left_of(in + out(edge)));
      edges.erase(edge);
      if (edge == first) return ring;
    }
  }
};

BorderGraph border_of(std::span<const FloorTriangle> floor, double tolerance,
                      scan::Effort& effort) {
  const std::vector<geometry::Segment> edges = unshared_edges(floor);
  effort.spend(5 * edges.size() * edges.size());
  BorderGraph graph{tolerance};
  for (const geometry::Segment& edge : edges) {
    const std::vector<Vec2> stops = stops_along(edge, edges, tolerance);
    for (std::size_t k = 1; k < stops.size(); ++k) {
      if (norm(stops[k] - stops[k - 1]) < 1e-9) continue;
      effort.spend(floor.size() + 2 * graph.nodes.size());
      const Vec2 middle = 0.5 * (stops[k - 1] + stops[k]);
      if (is_over(floor, middle - tolerance / 4 * left_of(edge.direction()))) continue;
      const std::size_t from = graph.node_at(stops[k - 1]);
      const std::size_t to = graph.node_at(stops[k]);
      if (from != to) graph.edges.emplace(from, to);
    }
  }
  graph.close_cracks(effort);
  return graph;
}

/// Nothing if one does not close.
std::optional<std::vector<geometry::Ring>> rings_of(BorderGraph graph) {
  std::map<std::size_t, int> exits;
  for (const auto& [from, to] : graph.edges) ++exits[from];
  std::vector<geometry::Ring> rings;
  while (!graph.edges.empty()) {
    const auto whole = graph.take_ring(exits);
    if (!whole) return std::nullopt;
    geometry::Ring ring = geometry::without_slight_corners(*whole, graph.tolerance / 2);
    double perimeter = 0;
    for (const geometry::Segment& side : geometry::edges_of(ring)) perimeter += side.length();
    if (std::abs(geometry::signed_area(ring)) > graph.tolerance * perimeter)
      rings.push_back(std::move(ring));
  }
  return rings;
}

}  // namespace

std::vector<geometry::Ring> shadow_of(const scan::Scan& shell, scan::Effort& effort) {
  const std::vector<FloorTriangle> floor = floor_triangles(shell);
  // A flaw of about the tolerance's own size breaks a ring, as in a model rounded to millimetres.
  for (const double tolerance : {min_gap, 2 * min_gap, 4 * min_gap}) {
    auto rings = rings_of(border_of(floor, tolerance, effort));
    if (rings && are_simple(*rings)) return std::move(*rings);
  }
  throw base::InputError("its outline does not close");
}

}  // namespace airlens::room
