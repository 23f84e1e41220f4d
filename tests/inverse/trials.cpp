#include "inverse/trials.hpp"

#include <fmt/format.h>

#include "run/run.hpp"

namespace airlens::testing {

model::Case seeded_room(base::Random& random, const TrialRules& rules) {
  const Vec3 size{random.uniform(4, 9), random.uniform(4, 7), random.uniform(2.4, 3.2)};
  model::Case study;
  geometry::Ring outline{{0, 0}, {size.x, 0}, {size.x, size.y}, {0, size.y}};
  if (random.below(3) == 0) {
    const Vec2 notch{size.x * random.uniform(0.5, 0.7), size.y * random.uniform(0.5, 0.7)};
    outline = {{0, 0}, {size.x, 0}, {size.x, notch.y}, notch, {notch.x, size.y}, {0, size.y}};
  }
  study.room = model::OutlineRoom{.outline = outline, .height = size.z};
  for (std::size_t k = random.below(3); k > 0; --k) {
    const Vec3 low{random.uniform(0.8, size.x / 2 - 0.5), random.uniform(0.8, size.y - 1.8), 0};
    study.obstacles.push_back({low, low + Vec3{random.uniform(0.5, 1.2), random.uniform(0.5, 1),
                                               random.uniform(0.7, 1.8)}});
  }
  const double flow = random.uniform(1, 10) * geometry::signed_area(outline) * size.z / 3600;
  const std::size_t first_wall = random.below(outline.size());
  for (const model::VentKind kind : {model::VentKind::inflow, model::VentKind::outflow}) {
    const bool is_inflow = kind == model::VentKind::inflow;
    const std::size_t wall =
        (first_wall + (is_inflow ? 0 : 1 + random.below(outline.size() - 1))) % outline.size();
    const Vec2 foot = outline[wall] + random.uniform(0.3, 0.7) *
                                          (outline[(wall + 1) % outline.size()] - outline[wall]);
    study.vents.push_back({.kind = kind, .at = at_height(foot, random.uniform(0.4, size.z - 0.4))});
    if (is_inflow) study.vents.back().flow = flow;
  }
  study.gas.background = rules.background;
  study.mesh_size = rules.mesh_size;
  study.transport = model::TransportSettings{};
  if (!rules.is_steady) study.transport = {.duration = 1200, .step = 10};
  for (std::size_t k = 0; k < rules.sensors; ++k)
    study.probes.push_back({fmt::format("s{}", k + 1), seeded_point(random, study)});
  return study;
}

Vec3 seeded_point(base::Random& random, const model::Case& study) {
  constexpr double margin = 0.2;
  const auto& shape = std::get<model::OutlineRoom>(study.room);
  const Vec2 size = geometry::bounds_of(shape.outline).high;
  const std::vector<geometry::Segment> walls = geometry::edges_of(shape.outline);
  for (;;) {
    const Vec3 point{random.uniform(0, size.x), random.uniform(0, size.y),
                     random.uniform(margin, shape.height - margin)};
    const bool is_inside =
        std::ranges::all_of(geometry::Bounds{plan(point), plan(point)}.grown(margin).corners(),
                            [&](Vec2 corner) { return geometry::encloses(walls, corner); });
    const bool is_blocked = std::ranges::any_of(study.obstacles, [&](const room::Box& box) {
      return point.x > box.low.x - margin && point.x < box.high.x + margin &&
             point.y > box.low.y - margin && point.y < box.high.y + margin &&
             point.z < box.high.z + margin;
    });
    if (is_inside && !is_blocked) return point;
  }
}

inverse::Readings noisy_readings(const fields::Result& truth, base::Random& random,
                                 const TrialRules& rules) {
  inverse::Readings readings;
  for (std::size_t s = 0; s < truth.solved.probes.size(); ++s) {
    inverse::Sensor sensor{.probe = truth.solved.probes[s]};
    const double gain = 1 + rules.gain * random.normal();
    for (const fields::GasReading& reading : truth.gas->readings) {
      sensor.values.push_back(reading.probes[s] * gain * (1 + rules.scatter * random.normal()));
      if (!truth.gas->stationary) sensor.times.push_back(reading.time);
    }
    readings.sensors.push_back(std::move(sensor));
  }
  return readings;
}

Trial seeded_trial(std::uint64_t seed, const TrialRules& rules, const Adapter& adapt) {
  base::Random random(seed);
  Trial trial;
  trial.study = seeded_room(random, rules);
  model::Case truth = trial.study;
  truth.mesh_size = rules.true_mesh_size;
  // It adds from 200 to 2,000 ppm to the exhaust.
  truth.sources.push_back({.at = seeded_point(random, truth),
                           .rate = *truth.vents[0].flow * 2e-4 * std::pow(10, random.uniform()),
                           .start = 1200 * rules.latest_start * random.uniform()});
  if (adapt) adapt(trial.study, truth);
  trial.leak = truth.sources[0];
  trial.truth = run::solve(truth);
  trial.readings = noisy_readings(trial.truth, random, rules);
  return trial;
}

bool region_holds(const inverse::Finding& finding, Vec3 point) {
  return finding.leak &&
         std::ranges::any_of(
             inverse::boxes_of(finding.leak->region, *finding.places), [&](const room::Box& box) {
               return point.x >= box.low.x && point.x <= box.high.x && point.y >= box.low.y &&
                      point.y <= box.high.y && point.z >= box.low.z && point.z <= box.high.z;
             });
}

void Score::add(const Trial& trial, const inverse::Finding& finding) {
  ++trials;
  ++states[static_cast<std::size_t>(finding.state)];
  if (!finding.leak) return;
  const inverse::Leak& leak = *finding.leak;
  const double miss = misses.emplace_back(norm(leak.at - trial.leak.at));
  volumes.push_back(leak.region.volume / finding.flow.domain().volume());
  hits += miss <= 0.5 && std::abs(leak.rate / trial.leak.rate - 1) <= 0.25 ? 1 : 0;
  held += region_holds(finding, trial.leak.at) ? 1 : 0;
  missed += finding.has_sound_region() && !region_holds(finding, trial.leak.at) ? 1 : 0;
  rates += leak.rates.low <= trial.leak.rate && trial.leak.rate <= leak.rates.high ? 1 : 0;
  misled += finding.state == inverse::State::found && miss > 1 ? 1 : 0;
}

double median_of(std::vector<double> values) {
  std::ranges::sort(values);
  return values.empty() ? 0 : values[values.size() / 2];
}

std::string Score::text() const {
  return fmt::format(
      "of {}: {} hits, {} in the region, {} outside a sound one, {} rates in the interval, {} "
      "misled; median miss {:.2f} "
      "m, region {:.1f}%; "
      "{} found, {} vague, {} unknown, {} none",
      trials, hits, held, missed, rates, misled, median_of(misses), 100 * median_of(volumes),
      states[0], states[1], states[2], states[3]);
}

Score score_trials(std::uint64_t first_seed, int count, const TrialRules& rules,
                   const Adapter& adapt) {
  Score score;
  for (int k = 0; k < count; ++k) {
    const Trial trial = seeded_trial(first_seed + static_cast<std::uint64_t>(k), rules, adapt);
    score.add(trial, inverse::locate(trial.study, trial.readings));
  }
  return score;
}

}  // namespace airlens::testing
