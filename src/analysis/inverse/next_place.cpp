#include "analysis/inverse/next_place.hpp"

namespace airlens::inverse {
namespace {

using Group = std::vector<std::size_t>;

constexpr double lowest_reach = 0.1;  // m over the floor
constexpr double highest_reach = 2.2;
constexpr double least_gap = 0.3;  // m from a sensor, whose reading would only be repeated

/// Along the axis on which they are most spread, at their mean.
std::array<Group, 2> halves_of(const Group& group, const Places& places,
                               std::span<const double> chances) {
  double total = 0;
  Vec3 mean;
  for (const std::size_t place : group) {
    total += chances[place];
    mean += chances[place] * places.point(place);
  }
  mean = mean / std::max(total, 1e-300);
  Vec3 axis{0.8, 0.5, 0.3};
  for (int turn = 0; turn < 4; ++turn) {  // Power iteration on their covariance.
    Vec3 next;
    for (const std::size_t place : group) {
      const Vec3 way = places.point(place) - mean;
      next += chances[place] * dot(way, axis) * way;
    }
    if (norm(next) > 0) axis = next / norm(next);
  }
  std::array<Group, 2> halves;
  for (const std::size_t place : group)
    halves[dot(places.point(place) - mean, axis) > 0 ? 1 : 0].push_back(place);
  return halves;
}

template <class Worth>
std::optional<std::size_t> best_within_reach(const fields::Result& flow, const Places& places,
                                             const Readings& readings, const Worth& worth_of) {
  std::optional<std::size_t> best;
  double most = 0;
  for (std::size_t place = 0; place < places.count(); ++place) {
    const Vec3 point = places.point(place);
    const double height = point.z - flow.site->room.floor_z;
    if (height < lowest_reach || height > std::max(highest_reach, places.cell().z)) continue;
    const double worth = worth_of(place);
    if (worth <= most || std::ranges::any_of(readings.sensors, [&](const Sensor& sensor) {
          return norm(sensor.probe.at - point) < least_gap;
        }))
      continue;
    most = worth;
    best = place;
  }
  return best;
}

}  // namespace

std::optional<NextPlace> most_telling_place(const fields::Result& flow, const Places& places,
                                            const Posterior& posterior, const Readings& readings,
                                            const Levels& levels, Responder& forwards) {
  const double negligible = 1e-3 * std::ranges::max(posterior.chances);
  Group likely;
  for (std::size_t place = 0; place < places.count(); ++place) {
    if (posterior.chances[place] > negligible) likely.push_back(place);
  }
  std::vector<double> chances;
  std::vector<Response> gases;
  for (const Group& half : halves_of(likely, places, posterior.chances)) {
    for (const Group& group : halves_of(half, places, posterior.chances)) {
      if (group.empty()) continue;
      double chance = 0;
      for (const std::size_t place : group) chance += posterior.chances[place];
      mesh::Field load(flow.domain().node_count());
      for (const std::size_t place : group) {
        const auto& [nodes, weights] = places.location(place);
        for (std::size_t k = 0; k < nodes.size(); ++k)
          load[nodes[k]] += weights[k] * posterior.rates[place] * posterior.chances[place] / chance;
      }
      chances.push_back(chance);
      gases.push_back(forwards.to_load(std::move(load)));
    }
  }
  const double total = std::reduce(chances.begin(), chances.end());
  const auto best = best_within_reach(flow, places, readings, [&](std::size_t place) {
    double mean = 0;
    for (std::size_t g = 0; g < gases.size(); ++g)
      mean += chances[g] / total * gases[g].last()[place];
    double variance = 0;
    for (std::size_t g = 0; g < gases.size(); ++g)
      variance += chances[g] / total * std::pow(gases[g].last()[place] - mean, 2);
    return variance / (std::pow(model::Probe::usual_accuracy * (mean + levels.background), 2) +
                       std::pow(levels.resolution, 2) + std::pow(0.02 * levels.peak, 2));
  });
  if (!best) return std::nullopt;
  NextPlace next{.at = places.point(*best)};
  for (const Response& gas : gases) next.most = std::max<double>(next.most, gas.last()[*best]);
  return next;
}

std::optional<NextPlace> blindest_place(const fields::Result& flow, const Places& places,
                                        const Posterior& posterior, const Readings& readings) {
  const auto best = best_within_reach(
      flow, places, readings, [&](std::size_t place) { return posterior.least_rates[place]; });
  return best ? std::optional(NextPlace{.at = places.point(*best)}) : std::nullopt;
}

}  // namespace airlens::inverse
