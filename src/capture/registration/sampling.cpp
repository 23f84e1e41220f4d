#include "capture/registration/sampling.hpp"

#include <numbers>
#include <unordered_map>

#include "base/error.hpp"
#include "base/random.hpp"
#include "capture/cloud/neighbours.hpp"
#include "capture/cloud/surface.hpp"
#include "capture/room/frame.hpp"

namespace airlens::registration {
namespace {

using room::Surfel;

constexpr double finest_spacing = 0.08;  // m; a headset's mesh is no finer
constexpr double most_surfels = 150'000;
constexpr double farthest_part = 100;  // m from the middle; the rest are strays
constexpr double most_edges = 5e6;     // m in all; sampling a sliver costs by its length

/// The median of each coordinate over a bounded number of the finite vertices.
std::optional<Vec3> middle_of(std::span<const Vec3> vertices) {
  std::array<std::vector<double>, 3> values;
  const std::size_t stride = vertices.size() / 10'000 + 1;
  std::size_t finite = 0;
  for (const Vec3 vertex : vertices) {
    if (!is_finite(vertex) || finite++ % stride != 0) continue;
    values[0].push_back(vertex.x);
    values[1].push_back(vertex.y);
    values[2].push_back(vertex.z);
  }
  if (finite == 0) return std::nullopt;
  return Vec3{cloud::median(values[0]), cloud::median(values[1]), cloud::median(values[2])};
}

bool is_near(Vec3 offset) { return norm(offset) < farthest_part; }

/// The sound triangles of `scan`, or those through its points, about `middle`.
scan::Scan sound_part(const scan::Scan& scan, Vec3 middle, const base::Progress& progress) {
  scan::Scan part{.vertices = scan.vertices};
  for (Vec3& vertex : part.vertices) vertex = vertex - middle;
  if (scan.triangles.empty()) {
    std::erase_if(part.vertices, [](Vec3 point) { return !is_near(point); });
    return part.vertices.empty() ? part : cloud::surface_of(part.vertices, progress);
  }
  const auto is_sound = [&](Index i) {
    return i < part.vertices.size() && is_near(part.vertices[i]);
  };
  for (const scan::Triangle& triangle : scan.triangles) {
    if (std::ranges::all_of(triangle, is_sound)) part.triangles.push_back(triangle);
  }
  return part;
}

double edge_length(const scan::Scan& scan) {
  double length = 0;
  for (const scan::Triangle& triangle : scan.triangles) {
    const auto [a, b, c] = scan.corners(triangle);
    length += std::max({norm(b - a), norm(c - b), norm(a - c)});
  }
  return length;
}

}  // namespace

std::optional<Sampling> sample(const scan::Scan& scan, const base::Progress& progress) {
  const std::optional<Vec3> middle = middle_of(scan.vertices);
  if (!middle) return std::nullopt;
  Sampling sampling;
  try {
    const scan::Scan part = sound_part(scan, *middle, progress);
    const double area = scan::surface_area(part);
    if (!(area > 0 && area <= room::max_surface && edge_length(part) < most_edges))
      return std::nullopt;
    progress.check();
    sampling.cloud =
        room::sample_surfels(part, std::max(finest_spacing, std::sqrt(area / most_surfels)));
  } catch (const base::InputError&) {
    return std::nullopt;  // Too small or too scattered to be a surface.
  }
  std::vector<Surfel>& surfels = sampling.cloud.surfels;
  // A surface passes about 1.5 cubes for each that it would fill; scattered crumbs pass far more.
  if (static_cast<double>(surfels.size()) > 4 * most_surfels) return std::nullopt;
  Vec3 moment;
  for (const Surfel& surfel : surfels) moment += surfel.area * surfel.position;
  const Vec3 centroid = moment / area_of(surfels);
  for (Surfel& surfel : surfels) surfel.position = surfel.position - centroid;
  sampling.origin = *middle + centroid;
  return sampling;
}

std::vector<Representative> thinned(std::span<const Surfel> surfels, double edge) {
  const auto bits = [&](double coordinate) {
    return static_cast<std::uint64_t>(std::llround(coordinate / edge)) & 0xFFFFFU;
  };
  std::unordered_map<std::uint64_t, std::size_t> slots;
  std::vector<Representative> kept;
  for (std::size_t i = 0; i < surfels.size(); ++i) {
    const Surfel& surfel = surfels[i];
    const auto [x, y, z] = surfel.position;
    const std::uint64_t facing = !surfel.is_upright() ? 2 : bearing_bin(surfel.normal, 2);
    const auto [slot, is_new] =
        slots.try_emplace(facing << 60U | bits(x) << 40U | bits(y) << 20U | bits(z), kept.size());
    if (is_new) kept.push_back({i});
    Representative& chosen = kept[slot->second];
    chosen.area += surfel.area;
    if (surfel.roughness < surfels[chosen.surfel].roughness) chosen.surfel = i;
  }
  return kept;
}

std::vector<Surfel> balanced_sample(std::span<const Surfel> surfels, std::size_t count) {
  constexpr std::size_t bearings = 6;
  const auto class_of = [](const Surfel& surfel) {
    return surfel.is_upright() ? bearing_bin(surfel.normal, bearings) : bearings;
  };
  std::array<double, bearings + 1> areas{};
  for (const Surfel& surfel : surfels) areas[class_of(surfel)] += surfel.area;
  double total = 0;
  for (const double area : areas) total += std::sqrt(area);
  base::Random random(1);  // A fixed stride would beat with the rows of a mesh.
  std::vector<Surfel> chosen;
  for (Surfel surfel : surfels) {
    const double chance =
        static_cast<double>(count) * surfel.area / (total * std::sqrt(areas[class_of(surfel)]));
    if (random.uniform() >= chance) continue;
    surfel.area /= std::min(chance, 1.0);
    chosen.push_back(surfel);
  }
  return chosen;
}

double area_of(std::span<const Surfel> surfels) {
  double area = 0;
  for (const Surfel& surfel : surfels) area += surfel.area;
  return area;
}

std::size_t bearing_bin(Vec3 normal, std::size_t bins) {
  const double half_turns = std::atan2(normal.y, normal.x) / std::numbers::pi + 2;
  return static_cast<std::size_t>(std::lround(half_turns * static_cast<double>(bins))) % bins;
}

}  // namespace airlens::registration
