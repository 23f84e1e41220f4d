#include "capture/room/bodies.hpp"

#include "capture/room/unions.hpp"
#include "capture/scan/effort.hpp"

namespace airlens::room {
namespace {

bool bounds_meet(const geometry::Bounds& a, const geometry::Bounds& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

/// Whether no side of the first's box parts it from the other's.
bool is_within_sides(const Body& body, const Body& other, double reach) {
  geometry::Bounds seen;
  for (const Vec2 corner : other.bounds.corners()) seen.include(body.local(other.in_plan(corner)));
  return bounds_meet(seen.grown(reach), body.bounds);
}

void find_contacts(std::vector<Body>& bodies, double reach) {
  std::vector<geometry::Bounds> spans(bodies.size());
  for (std::size_t k = 0; k < bodies.size(); ++k) {
    for (const Vec2 corner : bodies[k].bounds.grown(reach).corners())
      spans[k].include(bodies[k].in_plan(corner));
  }
  std::vector<Index> order(bodies.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Index k) { return spans[k].low.x; });
  scan::Effort effort(2'000'000'000);
  for (auto first = order.begin(); first != order.end(); ++first) {
    Body& a = bodies[*first];
    for (auto second = first + 1;
         second != order.end() && spans[*second].low.x <= spans[*first].high.x; ++second) {
      Body& b = bodies[*second];
      effort.spend(1);
      if (!bounds_meet(spans[*first], spans[*second]) || a.foot.z > b.top + reach ||
          b.foot.z > a.top + reach)
        continue;
      effort.spend(100);
      if (!is_within_sides(a, b, reach) || !is_within_sides(b, a, reach)) continue;
      a.touched.push_back(*second);
      b.touched.push_back(*first);
    }
  }
}

}  // namespace

Bodies find_bodies(const scan::Scan& surface, double reach) {
  const std::vector<Vec3>& vertices = surface.vertices;
  Unions sets(vertices.size());
  for (const auto [a, b, c] : surface.triangles) {
    sets.join(a, b);
    sets.join(a, c);
  }
  Bodies bodies{.of_vertex = std::vector<Index>(vertices.size())};
  for (Index v = 0; v < vertices.size(); ++v) {
    const Index least = sets.least_with(v);
    bodies.of_vertex[v] =
        least == v ? static_cast<Index>(bodies.all.size()) : bodies.of_vertex[least];
    if (least == v) bodies.all.push_back({vertices[v], vertices[v].z});
    Body& body = bodies.all[bodies.of_vertex[v]];
    if (vertices[v].z < body.foot.z) body.foot = vertices[v];
    body.top = std::max(body.top, vertices[v].z);
  }
  std::vector<double> largest_wall(bodies.all.size());
  for (const scan::Triangle& triangle : surface.triangles) {
    const Index body = bodies.of_vertex[triangle[0]];
    const Vec2 facing = plan(surface.vector_area(triangle));
    if (norm(facing) <= largest_wall[body]) continue;
    largest_wall[body] = norm(facing);
    bodies.all[body].axis = left_of(normalized(facing));
  }
  for (Index v = 0; v < vertices.size(); ++v) {
    Body& body = bodies.all[bodies.of_vertex[v]];
    body.bounds.include(body.local(plan(vertices[v])));
  }
  find_contacts(bodies.all, reach);
  return bodies;
}

}  // namespace airlens::room
