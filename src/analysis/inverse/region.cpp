#include "analysis/inverse/region.hpp"

namespace airlens::inverse {
namespace {

/// The least key at which the weights up to it sum to `wanted`, by repeated selection.
double weighted_quantile(std::vector<std::pair<double, double>> keys_and_weights, double wanted) {
  std::span rest(keys_and_weights);
  while (rest.size() > 1) {
    const std::size_t half = rest.size() / 2;
    std::ranges::nth_element(rest, rest.begin() + static_cast<std::ptrdiff_t>(half), {},
                             &std::pair<double, double>::first);
    double below = 0;
    for (const auto& [key, weight] : rest.first(half)) below += weight;
    rest = below >= wanted ? rest.first(half) : rest.subspan(half);
    if (below < wanted) wanted -= below;
  }
  return rest.front().first;
}

}  // namespace

Region region_of(const Places& places, std::span<const double> chances, double chance) {
  std::vector<std::pair<double, double>> ranked;
  for (const double own : chances) {
    if (own > 0) ranked.emplace_back(-own, own);
  }
  Region region{.least_chance = -weighted_quantile(std::move(ranked), chance)};
  geometry::Bounds ground;
  geometry::Bounds heights;
  for (std::size_t place = 0; place < places.count(); ++place) {
    if (chances[place] < region.least_chance) continue;
    region.places.push_back(place);
    ground.include(plan(places.point(place)));
    heights.include({places.point(place).z, 0});
  }
  region.volume = static_cast<double>(region.places.size()) * places.cell_volume();
  region.bounds = {at_height(ground.low, heights.low.x) - places.cell() / 2,
                   at_height(ground.high, heights.high.x) + places.cell() / 2};
  return region;
}

std::vector<room::Box> boxes_of(const Region& region, const Places& places) {
  const Vec3 half = places.cell() / 2;
  std::vector<room::Box> boxes;
  for (const std::size_t place : region.places) {
    const Vec3 point = places.point(place);
    if (!boxes.empty() &&
        norm(boxes.back().high - point - Vec3{half.x, half.y, -half.z}) < 1e-3 * half.z) {
      boxes.back().high.z = point.z + half.z;
    } else {
      boxes.push_back({point - half, point + half});
    }
  }
  return boxes;
}

// Mean shift, with Epanechnikov's kernel, from the best of some places of the region.
Vec3 best_guess(const Region& region, const Places& places, std::span<const double> chances) {
  const double reach = std::max(0.9, 1.5 * norm(places.cell()));
  const auto gather = [&](Vec3 centre, std::size_t stride) {
    std::pair<double, Vec3> density_and_mean{};
    double sum = 0;
    for (std::size_t k = 0; k < region.places.size(); k += stride) {
      const std::size_t place = region.places[k];
      const Vec3 way = places.point(place) - centre;
      const double closeness = 1 - dot(way, way) / (reach * reach);
      if (closeness <= 0) continue;
      density_and_mean.first += closeness * chances[place];
      density_and_mean.second += chances[place] * way;
      sum += chances[place];
    }
    density_and_mean.second = sum > 0 ? centre + density_and_mean.second / sum : centre;
    return density_and_mean;
  };
  Vec3 best = places.point(
      std::ranges::max(region.places, {}, [&](std::size_t place) { return chances[place]; }));
  const std::size_t stride = 1 + region.places.size() / 2000;
  double most = gather(best, stride).first;
  for (std::size_t k = 0; k < region.places.size(); k += 1 + region.places.size() / 50) {
    const Vec3 point = places.point(region.places[k]);
    if (const double density = gather(point, stride).first; density > most) {
      most = density;
      best = point;
    }
  }
  for (int turn = 0; turn < 10; ++turn) best = gather(best, 1).second;
  // Round a pillar or a corner, the mean may be where no air is.
  const Vec3 nearest = places.point(std::ranges::min(
      region.places, {}, [&](std::size_t place) { return norm(places.point(place) - best); }));
  const Vec3 off = best - nearest;
  const Vec3 half = places.cell() / 2;
  return nearest + Vec3{std::clamp(off.x, -half.x, half.x), std::clamp(off.y, -half.y, half.y),
                        std::clamp(off.z, -half.z, half.z)};
}

double radius_round(Vec3 centre, const Places& places, std::span<const double> chances) {
  std::vector<std::pair<double, double>> distances;
  for (std::size_t place = 0; place < places.count(); ++place) {
    if (chances[place] > 0)
      distances.emplace_back(norm(places.point(place) - centre), chances[place]);
  }
  return weighted_quantile(std::move(distances), region_chance);
}

}  // namespace airlens::inverse
