#include "support/rescans.hpp"

#include <numbers>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "base/random.hpp"
#include "capture/cloud/surface.hpp"
#include "capture/registration/pose.hpp"

namespace airlens::testing {
namespace rescanning {
namespace {

using base::Random;
using Facet = std::array<Vec3, 3>;

constexpr double full_turn = 2 * std::numbers::pi;
constexpr double eye_height = 1.6;
constexpr double finest =
    0.07;  // The longest edge of a facet, and that of the cubes that block sight.

Vec3 middle(const Facet& facet) { return (facet[0] + facet[1] + facet[2]) / 3; }
Vec3 any_direction(Random& random) {
  return normalized(Vec3{random.normal(), random.normal(), random.normal()});
}
Vec3 any_bearing(Random& random) {
  return geometry::Motion{random.uniform(0, full_turn)}.turn({1, 0, 0});
}

std::uint64_t cube_of(Vec3 point, double edge) {
  std::uint64_t key = 0;
  for (const double coordinate : {point.x, point.y, point.z})
    key = key << 21U | (static_cast<std::uint64_t>(std::llround(coordinate / edge)) & 0x1FFFFFU);
  return key;
}

void add_bisected(std::vector<Facet>& facets, Facet facet) {
  const auto edge = [&](std::size_t k) { return norm(facet[(k + 1) % 3] - facet[k]); };
  for (int turn = 0; turn < 2 && edge(0) < std::max(edge(1), edge(2)); ++turn)
    facet = {facet[1], facet[2], facet[0]};
  if (!(edge(0) > finest)) return facets.push_back(facet);
  const Vec3 half = 0.5 * (facet[0] + facet[1]);
  add_bisected(facets, {facet[0], half, facet[2]});
  add_bisected(facets, {half, facet[1], facet[2]});
}

/// A cloud is meshed from a random half of its points.
scan::Scan meshed(const scan::Scan& scan, Random& random) {
  if (!scan.triangles.empty()) return scan;
  std::vector<Vec3> points = scan.vertices;
  std::erase_if(points, [&](Vec3) { return random.uniform() < 0.5; });
  return cloud::surface_of(points);
}

Vec3 usual_eye(const scan::Scan& scan) {
  Vec3 moment;
  for (const scan::Triangle& triangle : scan.triangles)
    moment += norm(scan.vector_area(triangle)) * scan.centre(triangle);
  const double floor = std::ranges::min(scan.vertices, {}, &Vec3::z).z;
  return at_height(plan(moment) / scan::surface_area(scan), floor + eye_height);
}

void change_furniture(std::vector<Facet>& facets, Vec3 eye, Random& random) {
  const double floor = eye.z - eye_height;
  const auto pick = [&](double low, double high) -> std::optional<Vec2> {
    std::vector<Vec2> places;
    for (const Facet& facet : facets) {
      const Vec3 point = middle(facet);
      const Vec3 normal = cross(facet[1] - facet[0], facet[2] - facet[0]);
      if (point.z > floor + low && point.z < floor + high && norm(point - eye) < 3.5 &&
          norm(plan(point - eye)) > 0.8 && std::abs(normal.z) > 0.9 * norm(normal)) {
        places.push_back(plan(point));
      }
    }
    return places.empty() ? std::nullopt : std::optional(places[random.below(places.size())]);
  };
  if (const auto gone = pick(0.3, 1.1)) {
    std::erase_if(facets, [&](const Facet& facet) {
      const Vec3 point = middle(facet);
      return point.z > floor + 0.08 && point.z < floor + 1.3 && norm(plan(point) - *gone) < 0.6;
    });
  }
  const auto place = pick(-0.1, 0.1);
  if (!place) return;
  const Vec3 along = any_bearing(random);
  const Vec3 x = random.uniform(0.2, 0.6) * along;
  const Vec3 y = random.uniform(0.2, 0.4) * cross({0, 0, 1}, along);
  const Vec3 up{0, 0, random.uniform(0.45, 1.2)};
  const Vec3 foot = at_height(*place, floor);
  const std::array corners{foot - x - y, foot + x - y, foot + x + y, foot - x + y};
  for (std::size_t k = 0; k < 4; ++k) {
    const Vec3 a = corners[k];
    const Vec3 b = corners[(k + 1) % 4];
    for (const Facet& facet :
         {Facet{a, b, b + up}, {a, b + up, a + up}, {a + up, b + up, foot + up}})
      add_bisected(facets, facet);
  }
}

/// Vertex clustering on a grid that lies askew.
scan::Scan remeshed(std::span<const Facet> facets, Random& random) {
  const double edge = random.uniform(0.07, 0.12);
  const auto askew = registration::Pose{}.turned(any_direction(random));
  scan::Scan scan;
  std::vector<double> counts;
  std::unordered_map<std::uint64_t, Index> vertex_in;
  std::set<scan::Triangle> known;
  for (const Facet& facet : facets) {
    scan::Triangle triangle{};
    for (std::size_t k = 0; k < 3; ++k) {
      const auto next = static_cast<Index>(counts.size());
      triangle[k] = vertex_in.try_emplace(cube_of(askew(facet[k]), edge), next).first->second;
      if (triangle[k] == next) {
        scan.vertices.emplace_back();
        counts.push_back(0);
      }
      scan.vertices[triangle[k]] += facet[k];
      ++counts[triangle[k]];
    }
    scan::Triangle sorted = triangle;
    std::ranges::sort(sorted);
    if (sorted[0] != sorted[1] && sorted[1] != sorted[2] && known.insert(sorted).second)
      scan.triangles.push_back(triangle);
  }
  for (std::size_t i = 0; i < counts.size(); ++i) scan.vertices[i] = scan.vertices[i] / counts[i];
  return scan;
}

void cut_away(scan::Scan& scan, double share, Random& random) {
  const Vec3 across = any_bearing(random);
  std::ranges::stable_sort(scan.triangles, {}, [&](const scan::Triangle& triangle) {
    return dot(scan.centre(triangle), across);
  });
  double left = share * scan::surface_area(scan);
  std::erase_if(scan.triangles, [&](const scan::Triangle& triangle) {
    left -= norm(scan.vector_area(triangle));
    return left < 0;
  });
}

void keep_visible(scan::Scan& scan, std::span<const Facet> facets, Vec3 eye, double share,
                  Random& random) {
  std::unordered_set<std::uint64_t> solid;
  for (const Facet& facet : facets) solid.insert(cube_of(middle(facet), finest));
  const auto is_clear = [&](Vec3 from, Vec3 to) {
    const int steps = static_cast<int>(norm(to - from) / (0.6 * finest)) + 1;
    for (int k = 0; k < steps; ++k) {
      if (solid.contains(cube_of(to + (1.0 * k / steps) * (from - to), finest))) return false;
    }
    return true;
  };
  std::vector<std::pair<Vec3, Vec3>> views;  // The place, and the way that it faces.
  for (std::size_t count = 1 + random.below(2); views.size() < count;) {
    const Vec3 step = random.uniform(0, 1.5) * any_bearing(random);
    const Vec3 place = is_clear(eye, eye + step + 0.4 * normalized(step)) ? eye + step : eye;
    views.emplace_back(place, any_bearing(random));
  }
  std::erase_if(scan.triangles, [&](const scan::Triangle& triangle) {
    const Vec3 point = scan.centre(triangle);
    const Vec3 normal = scan.vector_area(triangle);
    return !(norm(normal) > 0) || std::ranges::none_of(views, [&](const auto& view) {
      const Vec3 ray = point - view.first;
      // The ray ends in front of the surface, clear of its own cubes.
      const Vec3 end = point - std::copysign(1.8 * finest, dot(ray, normal)) * normalized(normal);
      return norm(ray) < 5 && std::abs(ray.z) < std::sin(60 * base::degree) * norm(ray) &&
             dot(normalized(plan(ray)), plan(view.second)) > std::cos(share * full_turn / 2) &&
             is_clear(view.first, end);
    });
  });
}

void drop_unused_vertices(scan::Scan& scan) {
  std::unordered_map<Index, Index> renumbered;
  std::vector<Vec3> used;
  for (scan::Triangle& triangle : scan.triangles) {
    for (Index& vertex : triangle) {
      const auto [entry, is_new] = renumbered.try_emplace(vertex, static_cast<Index>(used.size()));
      if (is_new) used.push_back(scan.vertices[vertex]);
      vertex = entry->second;
    }
  }
  scan.vertices = std::move(used);
}

void distort(scan::Scan& scan, Random& random) {
  constexpr int waves = 4;
  const double amplitude = 0.01 * std::sqrt(2.0 / waves);
  for (int wave = 0; wave < waves; ++wave) {
    const double wavenumber = full_turn / random.uniform(3, 8);
    const Vec3 travel = wavenumber * any_direction(random);
    const Vec3 swing = amplitude * any_direction(random);
    const double phase = random.uniform(0, full_turn);
    for (Vec3& vertex : scan.vertices) vertex += std::sin(dot(travel, vertex) + phase) * swing;
  }
  const double noise = random.uniform(0.01, 0.02);
  for (Vec3& vertex : scan.vertices)
    vertex += noise * Vec3{random.normal(), random.normal(), random.normal()};
}

}  // namespace
}  // namespace rescanning

Rescan rescan(const scan::Scan& saved, std::uint64_t seed, double share,
              const RescanOptions& options) {
  namespace steps = rescanning;
  base::Random random(seed);
  const scan::Scan mesh = steps::meshed(saved, random);
  const Vec3 eye = options.eye ? *options.eye : steps::usual_eye(mesh);
  std::vector<steps::Facet> facets;
  for (const scan::Triangle& triangle : mesh.triangles)
    steps::add_bisected(facets, mesh.corners(triangle));
  std::erase_if(facets, [&](const steps::Facet& facet) { return !(norm(facet[0] - eye) < 6); });
  if (options.changes_furniture) steps::change_furniture(facets, eye, random);
  Rescan result{.scan = steps::remeshed(facets, random)};
  switch (options.coverage) {
    case Coverage::cut_away: steps::cut_away(result.scan, share, random); break;
    case Coverage::standpoints: steps::keep_visible(result.scan, facets, eye, share, random); break;
  }
  steps::drop_unused_vertices(result.scan);
  steps::distort(result.scan, random);

  const geometry::Motion away{
      random.uniform(0, steps::full_turn),
      {random.uniform(-70, 70), random.uniform(-70, 70), random.uniform(-2, 2)}};
  const double tilt = random.uniform(0, options.most_tilt);
  const auto tilted = registration::Pose{}.turned(tilt * steps::any_bearing(random));
  result.to_saved = away.inverse();
  result.from_saved = [away, tilted, centre = options.centre.value_or(eye)](Vec3 point) {
    return away(centre + tilted(point - centre));
  };
  std::ranges::transform(result.scan.vertices, result.scan.vertices.begin(), result.from_saved);
  result.scan.stated = scan::metres_z_up;
  return result;
}

Misplacement misplacement(const geometry::Motion& found, const geometry::Motion& truth,
                          std::span<const Vec3> points) {
  Misplacement worst{.angle =
                         std::abs(std::remainder(found.yaw - truth.yaw, 2 * std::numbers::pi))};
  for (const Vec3 point : points)
    worst.distance = std::max(worst.distance, norm(found(truth.inverse()(point)) - point));
  return worst;
}

}  // namespace airlens::testing
