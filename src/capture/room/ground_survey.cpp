#include "capture/room/ground_survey.hpp"

#include "base/text.hpp"
#include "base/units.hpp"
#include "capture/room/ground_filter.hpp"
#include "capture/room/raster.hpp"
#include "capture/scan/effort.hpp"

namespace airlens::room {
namespace {

/// On a coarser lattice (m) a hilltop cannot be told from a building.
constexpr double coarsest_filtered = 5.5;

/// The values of a coordinate that a thousandth of the points lie under, and over.
Vec2 bulk_range(std::span<const Vec3> points, double Vec3::* axis) {
  std::vector<double> values(points.size());
  std::ranges::transform(points, values.begin(), axis);
  const auto strays = static_cast<std::ptrdiff_t>(values.size() / 1000);
  std::ranges::nth_element(values, values.begin() + strays);
  const double low = *(values.begin() + strays);
  std::ranges::nth_element(values, values.end() - 1 - strays);
  return {low, *(values.end() - 1 - strays)};
}

void check_ground_size(Vec2 size, double relief) {
  if (!(std::max(size.x, size.y) <= widest_terrain && relief <= highest_relief)) {
    throw base::InputError(
        "the ground is {} by {} m with {} m of relief, and the limits are {} m across and {} m of "
        "relief; check `unit` and `up`, or crop it",
        base::rounded(size.x), base::rounded(size.y), base::rounded(relief), widest_terrain,
        highest_relief);
  }
  if (!(std::min(size.x, size.y) > 1e-3))
    throw base::InputError("it covers no ground; check `up` and `unit`");
}

/// The relief counts, since the blend into the plain is on the same lattice.
Terrain empty_lattice(const geometry::Bounds& bounds, double relief, double finest) {
  const Vec2 size = bounds.size();
  check_ground_size(size, relief);
  const double spacing = std::max(finest, (std::max(size.x, size.y) + 3 * relief) / 500);
  const auto points = [&](double side) {
    return std::max<std::size_t>(static_cast<std::size_t>(side / spacing + 1e-3) + 1, 2);
  };
  return {bounds.low, spacing, points(size.x),
          std::vector(points(size.x) * points(size.y), std::numeric_limits<double>::quiet_NaN())};
}

Vec2 lattice_point(const Terrain& lattice, std::size_t column, std::size_t row) {
  return lattice.origin +
         lattice.spacing * Vec2{static_cast<double>(column), static_cast<double>(row)};
}

double unknown_share(const Terrain& lattice) {
  const auto count = std::ranges::count_if(lattice.heights, [](double z) { return std::isnan(z); });
  if (std::cmp_equal(count, lattice.heights.size()))
    throw base::InputError("no ground was found in it; check `up`, or give it as a mesh");
  return static_cast<double>(count) / static_cast<double>(lattice.heights.size());
}

void raise_to_triangle(Terrain& lattice, const std::array<Vec3, 3>& corners, scan::Effort& effort) {
  const auto [a, b, c] = corners;
  const double twice_area = cross(plan(b - a), plan(c - a));
  if (std::abs(twice_area) <= 1e-6 * norm(cross(b - a, c - a))) return;
  const auto range = [&](double Vec3::* axis, double origin, std::size_t count) {
    const auto [low, high] = std::minmax({a.*axis, b.*axis, c.*axis});
    return std::pair(
        static_cast<std::size_t>(std::ceil(std::max((low - origin) / lattice.spacing - 1e-6, 0.0))),
        std::min(static_cast<std::size_t>((high - origin) / lattice.spacing + 1e-6) + 1, count));
  };
  const auto [first_column, end_column] = range(&Vec3::x, lattice.origin.x, lattice.columns);
  const auto [first_row, end_row] = range(&Vec3::y, lattice.origin.y, lattice.rows());
  for (std::size_t row = first_row; row < end_row; ++row) {
    effort.spend(1 + end_column - std::min(first_column, end_column));
    for (std::size_t column = first_column; column < end_column; ++column) {
      const Vec2 offset = lattice_point(lattice, column, row) - plan(a);
      const double u = cross(offset, plan(c - a)) / twice_area;
      const double v = cross(plan(b - a), offset) / twice_area;
      if (std::min({u, v, 1 - u - v}) < -1e-7) continue;
      double& z = lattice.heights[row * lattice.columns + column];
      z = std::fmax(z, a.z + u * (b.z - a.z) + v * (c.z - a.z));
    }
  }
}

Terrain ground_of_mesh(const scan::Scan& mesh) {
  geometry::Bounds bounds;
  for (const scan::Triangle& triangle : mesh.triangles) {
    for (const Vec3 corner : mesh.corners(triangle)) bounds.include(plan(corner));
  }
  const auto [lowest, highest] = std::ranges::minmax(mesh.vertices, {}, &Vec3::z);
  Terrain lattice =
      empty_lattice(bounds, highest.z - lowest.z, std::min(0.5, norm(bounds.size()) / 200));
  scan::Effort effort(1'000'000'000);
  for (const scan::Triangle& triangle : mesh.triangles)
    raise_to_triangle(lattice, mesh.corners(triangle), effort);
  return lattice;
}

/// The lowest point by each lattice point is under the ground, by the noise and by the slope. So
/// the heights that are known are moved to the mean of the points near that first surface.
void centre_on_points(Terrain& lattice, std::span<const Vec3> points, const auto& nearest) {
  Terrain first = lattice;
  fill_holes(first);
  std::vector<Vec2> sums(lattice.heights.size());  // of the misfits, and their number
  for (const Vec3 point : points) {
    const auto place = nearest(point);
    const double misfit = point.z - first.height_at(plan(point));
    if (place && std::abs(misfit) < 0.2 + 0.4 * lattice.spacing) sums[*place] += Vec2{misfit, 1};
  }
  for (std::size_t k = 0; k < sums.size(); ++k) {
    if (sums[k].y > 0) lattice.heights[k] += sums[k].x / sums[k].y;
  }
}

Terrain ground_of_cloud(std::span<const Vec3> points, bool is_bare) {
  const geometry::Bounds bounds = bounds_of_cloud(points);
  const Vec2 heights = bulk_range(points, &Vec3::z);
  const Vec2 size = bounds.size();
  // The step of a grid of as many points: (x / step + 1) (y / step + 1) = count.
  const double gaps = std::max(static_cast<double>(points.size()) - 1, 1.0);
  const double half = (size.x + size.y) / (2 * gaps);
  const double apart = half + std::sqrt(half * half + size.x * size.y / gaps);
  Terrain lattice = empty_lattice(bounds, heights.y - heights.x, std::max(1.0, apart));
  const auto nearest = [&](Vec3 point) -> std::optional<std::size_t> {
    const Vec2 steps = (plan(point) - lattice.origin) / lattice.spacing + Vec2{0.5, 0.5};
    if (!lies_over(bounds, plan(point))) return std::nullopt;
    const auto column = static_cast<std::size_t>(steps.x);
    const auto row = static_cast<std::size_t>(steps.y);
    if (column >= lattice.columns || row >= lattice.rows()) return std::nullopt;
    return row * lattice.columns + column;
  };
  for (const Vec3 point : points) {
    if (const auto place = nearest(point))
      lattice.heights[*place] = std::fmin(lattice.heights[*place], point.z);
  }
  forget_pits(lattice);
  if (!is_bare && lattice.spacing <= coarsest_filtered) forget_objects(lattice);
  unknown_share(lattice);
  centre_on_points(lattice, points, nearest);
  return lattice;
}

/// Along a line across the way out, as long as twice the distance, so that ridges fade.
double edge_height(const Terrain& surveyed, Vec2 point, Vec2 outward) {
  constexpr int half = 4;
  double sum = 0;
  for (int k = -half; k <= half; ++k)
    sum += surveyed.height_at(point + (1.0 * k / half) * left_of(outward));
  return sum / (2 * half + 1);
}

}  // namespace

geometry::Bounds bounds_of_cloud(std::span<const Vec3> points) {
  const Vec2 x = bulk_range(points, &Vec3::x);
  const Vec2 y = bulk_range(points, &Vec3::y);
  const geometry::Bounds bulk{{x.x, y.x}, {x.y, y.y}};
  const geometry::Bounds wide = bulk.grown(0.05 * norm(bulk.size()));
  geometry::Bounds bounds = bulk;
  for (const Vec3 point : points) {
    if (lies_over(wide, plan(point))) bounds.include(plan(point));
  }
  return bounds;
}

geometry::Bounds bounds_of(const Terrain& terrain) {
  return {terrain.origin, lattice_point(terrain, terrain.columns - 1, terrain.rows() - 1)};
}

Terrain survey_ground(const scan::SiteScan& data, std::vector<std::string>& notes) {
  const std::vector<Vec3>& points = data.scan.vertices;
  if (points.empty()) throw base::InputError("it holds no points; export it again");
  std::vector<Vec3> bare;
  for (std::size_t k = 0; k < data.classes.size(); ++k) {
    if (data.classes[k] == scan::ground_class) bare.push_back(points[k]);
  }
  const bool is_mesh = !data.scan.triangles.empty();
  const bool is_classified = bare.size() > points.size() / 100;
  Terrain lattice = is_mesh ? ground_of_mesh(data.scan)
                            : ground_of_cloud(is_classified ? bare : points, is_classified);
  if (!is_mesh && !is_classified && lattice.spacing > coarsest_filtered) {
    notes.push_back(
        fmt::format("The cloud's lowest point in every {} m is taken as bare ground, even if it is "
                    "on a roof or a crown.",
                    base::rounded(lattice.spacing, 2)));
  } else if (!is_mesh && !is_classified) {
    notes.emplace_back(
        "The cloud does not say which points are ground, so its lowest smooth surface was taken. A "
        "roof over 80 m wide stays in it, and a steep knoll may be lost.");
  }
  // A cloud leaves a third of its own lattice empty by chance.
  if (const double share = unknown_share(lattice); share > (is_mesh ? 0.5 : 0.75)) {
    notes.push_back(fmt::format(
        "The data show no ground in {:.0f}% of the rectangle round them; there it is interpolated.",
        100 * share));
  }
  fill_holes(lattice);
  const auto [low, high] = std::ranges::minmax(lattice.heights);
  check_ground_size(bounds_of(lattice).size(), high - low);
  return lattice;
}

Landscape with_plain(const Terrain& surveyed) {
  std::vector<double> edge;
  for (std::size_t k = 0; k < surveyed.heights.size(); ++k) {
    if (k < surveyed.columns || k + surveyed.columns >= surveyed.heights.size() ||
        (k + 1) % surveyed.columns <= 1)
      edge.push_back(surveyed.heights[k]);
  }
  Landscape land{.surveyed = bounds_of(surveyed)};
  for (const double z : edge) land.plain_z += z / static_cast<double>(edge.size());
  const auto [low, high] = std::ranges::minmax(edge);
  const double spacing = surveyed.spacing;
  // A smoothstep is 1.5 times as steep as the straight line, and tan(16.7 degrees) is 0.3.
  land.blend = std::max(5 * std::max(high - land.plain_z, land.plain_z - low), spacing);
  if (land.blend > 1500 * spacing)
    throw base::InputError("points far over or under the rest lie at its edge; remove them");
  const auto pad = static_cast<std::size_t>(land.blend / spacing) + 1;
  Terrain& terrain = land.terrain;
  terrain = {surveyed.origin - static_cast<double>(pad) * Vec2{spacing, spacing}, spacing,
             surveyed.columns + 2 * pad};
  const std::size_t rows = surveyed.rows() + 2 * pad;
  terrain.heights.reserve(rows * terrain.columns);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < terrain.columns; ++column) {
      const Vec2 point = lattice_point(terrain, column, row);
      const Vec2 outward =
          point - Vec2{std::clamp(point.x, land.surveyed.low.x, land.surveyed.high.x),
                       std::clamp(point.y, land.surveyed.low.y, land.surveyed.high.y)};
      const double way = norm(outward) / land.blend;
      terrain.heights.push_back(way == 0   ? surveyed.height_at(point)
                                : way >= 1 ? land.plain_z
                                           : std::lerp(edge_height(surveyed, point, outward),
                                                       land.plain_z, way * way * (3 - 2 * way)));
    }
  }
  return land;
}

Cliffs cliffs_of(const Terrain& terrain) {
  Cliffs cliffs;
  double steepest = 0;
  const std::size_t columns = terrain.columns;
  for (std::size_t row = 0; row + 1 < terrain.rows(); ++row) {
    for (std::size_t column = 0; column + 1 < columns; ++column) {
      const double* z = &terrain.heights[row * columns + column];
      const double slope = norm(Vec2{z[1] - z[0] + z[columns + 1] - z[columns],
                                     z[columns] - z[0] + z[columns + 1] - z[1]}) /
                           (2 * terrain.spacing);
      if (slope > 1 + 1e-6) cliffs.area += terrain.spacing * terrain.spacing;
      if (slope <= steepest) continue;
      steepest = slope;
      cliffs.steepest = lattice_point(terrain, column, row);
    }
  }
  cliffs.degrees = std::atan(steepest) / base::degree;
  return cliffs;
}

}  // namespace airlens::room
