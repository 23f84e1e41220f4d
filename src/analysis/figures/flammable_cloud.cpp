#include "analysis/figures/flammable_cloud.hpp"

#include <numbers>
#include <utility>

#include "model/air_properties.hpp"
#include "model/gases.hpp"

namespace airlens::figures {
namespace {

using std::numbers::pi;

constexpr double jet_constant = 5.4;
constexpr double plume_constant = 11;
/// The air of a room stirs a gas of any weight as much as this buoyancy would.
constexpr double least_buoyancy = 0.03;

/// On the axis the concentration falls as x to the power of -`decay`.
double decay_of(bool is_jet) { return is_jet ? 1 : 5.0 / 3; }

/// The mean within the surface at some concentration, over that concentration.
double mean_over_edge(bool is_jet) { return 3 / (3 - decay_of(is_jet)); }

class Leak {
 public:
  Leak(const model::Source& source, const fields::Result& result, double background)
      : source_(&source),
        density_(model::relative_density(result.solved.gas)),
        background_(background),
        room_volume_(result.domain().volume()) {
    if (source.stop && result.solved.is_transient())
      released_ = source.rate * (*source.stop - source.start);
    if (!source.hole) return;
    const model::Throat throat = model::flow_through(*source.hole, result.solved);
    const double air = model::density_at(model::room_temperature(result.solved));
    jet_diameter_ = std::sqrt(4 * throat.mass_rate / (pi * air * throat.speed));
  }

  /// Momentum and buoyancy both draw air in, so the law that dilutes to `level` sooner holds.
  bool is_jet(double level) const {
    return jet_diameter_ > 0 && jet_reach(level) < plume_reach(level);
  }

  /// Of the air to which the leak adds more than the volume fraction `level`.
  CloudSize size(bool is_jet, double level) const {
    const double mean = mean_over_edge(is_jet) * level;
    const double reach = is_jet ? jet_reach(level) : plume_reach(level);
    const double free = decay_of(is_jet) * pi * std::pow(cloud_spread, 2) * std::pow(reach, 3) / 9;
    const double volume = std::min({free, released_ / level, room_volume_});
    return {reach * std::cbrt(volume / free), volume,
            std::min(mean * volume, released_) + background_ * volume};
  }

 private:
  double jet_reach(double level) const {
    const double by_mass = level * density_ / (level * density_ + 1 - level);
    return jet_constant * jet_diameter_ / by_mass;
  }

  double plume_reach(double level) const {
    const double buoyancy_flux =
        model::gravity * source_->rate * std::max(std::abs(1 - density_), least_buoyancy);
    return std::pow(plume_constant * source_->rate / (std::cbrt(buoyancy_flux) * level), 0.6);
  }

  const model::Source* source_;
  double density_;  ///< over that of air
  double background_;
  double room_volume_;
  double released_ = geometry::Bounds::unbounded;  ///< m3 in all
  double jet_diameter_ = 0;  ///< of a jet of air with the same mass flow and momentum
};

bool meets_surface(const fields::Result& result, Vec3 from, Vec3 to) {
  const room::Room& room = result.site->room;
  return to.z < room.floor_z || to.z > room.ceiling_z() ||
         !geometry::encloses(room.walls(), plan(to)) || result.domain().blocks(from, to);
}

LeakCloud cloud_of(const fields::Result& result, std::size_t number, double limit,
                   double background) {
  const model::Source& source = result.solved.sources[number];
  const Leak leak(source, result, background);
  // Where the background is at a level already, the least addition passes it.
  const auto added = [&](double level) { return std::max(level - background, 1e-3 * level); };
  LeakCloud cloud{.source = number, .is_jet = leak.is_jet(limit)};
  const Vec3 drift{0, 0, model::relative_density(result.solved.gas) > 1 ? -1.0 : 1.0};
  cloud.axis = cloud.is_jet && source.direction ? normalized(*source.direction) : drift;
  cloud.over_limit = leak.size(cloud.is_jet, added(limit));
  cloud.over_half = leak.size(cloud.is_jet, added(limit / 2));
  cloud.diluted_volume =
      leak.size(cloud.is_jet, added(limit / 2) / mean_over_edge(cloud.is_jet)).volume;
  cloud.meets_surface =
      meets_surface(result, source.at, source.at + cloud.over_half.reach * cloud.axis);
  return cloud;
}

/// So many `leaks` like this one share a cloud, which swells its part by the factor `crowding`.
void join(CloudSize& sum, const CloudSize& more, double crowding, double leaks) {
  sum = {std::max(sum.reach, more.reach * std::cbrt(crowding * leaks)),
         sum.volume + crowding * more.volume, sum.gas + crowding * more.gas};
}

/// Of the leaks that are `on`. Those within reach of each other count as one, whose volume grows
/// faster than its rate.
FlammableCloud joined(std::span<const LeakCloud> on, std::span<const model::Source> sources) {
  FlammableCloud together;
  for (const LeakCloud& leak : on) {
    const model::Source& own = sources[leak.source];
    double leaks = 0;  // In rates of this one.
    for (const LeakCloud& other : on) {
      if (norm(sources[other.source].at - own.at) <= leak.over_limit.reach)
        leaks += sources[other.source].rate / own.rate;
    }
    const double crowding = std::pow(leaks, leak.is_jet ? 0.5 : 0.2);
    join(together.over_limit, leak.over_limit, crowding, leaks);
    join(together.over_half, leak.over_half, crowding, leaks);
    together.diluted_volume += crowding * leak.diluted_volume;
  }
  return together;
}

void raise(CloudSize& size, const CloudSize& other) {
  size = {std::max(size.reach, other.reach), std::max(size.volume, other.volume),
          std::max(size.gas, other.gas)};
}

}  // namespace

double LeakCloud::radius_at(double share) const {
  if (share <= 0 || share >= 1) return 0;
  return cloud_spread * share * over_limit.reach * std::sqrt(-decay_of(is_jet) * std::log(share));
}

FlammableCloud flammable_cloud(const fields::Result& result, double limit, double background) {
  const fields::Timeline& line = result.gas->timeline;
  const std::vector<model::Source>& sources = result.solved.sources;
  FlammableCloud all{.over_limit = {0, line[fields::Series::air_over_flammable].peak(),
                                    line[fields::Series::gas_over_flammable].peak()},
                     .over_half = {0, line[fields::Series::air_over_half].peak(),
                                   line[fields::Series::gas_over_half].peak()}};
  all.diluted_volume = all.over_half.gas / (limit / 2);
  for (std::size_t s = 0; s < sources.size(); ++s) {
    if (sources[s].rate > 0) all.leaks.push_back(cloud_of(result, s, limit, background));
  }
  std::optional<double> last_time;
  for (const LeakCloud& first : all.leaks) {
    const double time = result.gas->stationary ? 0 : sources[first.source].start;
    if (std::exchange(last_time, time) == time) continue;
    std::vector<LeakCloud> on = all.leaks;
    std::erase_if(on, [&](const LeakCloud& leak) {
      const model::Source& source = sources[leak.source];
      return !result.gas->stationary &&
             (source.start > time || source.stop.value_or(time + 1) <= time);
    });
    const FlammableCloud together = joined(on, sources);
    raise(all.over_limit, together.over_limit);
    raise(all.over_half, together.over_half);
    all.diluted_volume = std::max(all.diluted_volume, together.diluted_volume);
  }
  for (double* volume : {&all.over_limit.volume, &all.over_half.volume, &all.diluted_volume})
    *volume = std::min(*volume, result.domain().volume());
  const room::Room& room = result.site->room;
  const double diagonal = norm(at_height(geometry::bounds_of(room.outline).size(), room.height));
  for (double* reach : {&all.over_limit.reach, &all.over_half.reach})
    *reach = std::min(*reach, diagonal);
  return all;
}

}  // namespace airlens::figures
