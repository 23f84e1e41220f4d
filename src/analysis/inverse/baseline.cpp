#include "analysis/inverse/baseline.hpp"

#include "model/checks.hpp"
#include "model/gases.hpp"
#include "run/run.hpp"
#include "solvers/fv/grid_air.hpp"

namespace airlens::inverse {
namespace {

bool is_sealed(const model::Case& study) {
  return study.vents.empty() && norm(study.flow.velocity) == 0;
}

model::Case without_leak(model::Case study, const Readings& readings, const Settings& settings) {
  if (!settings.keeps_sources) study.sources.clear();
  study.probes.clear();
  for (const Sensor& sensor : readings.sensors) study.probes.push_back(sensor.probe);
  study.poisson.reset();
  study.comfort.reset();
  study.flow.start = model::FlowStart::steady;
  const bool decays = study.gas.initial.value_or(study.gas.background) != study.gas.background;
  const bool is_over_time = readings.are_timed() && readings.last_time() > 0 &&
                            (study.is_transient() || decays || is_sealed(study));
  study.transport.reset();
  if (!is_over_time) study.gas.initial.reset();
  if (study.gas.initial || !model::emitters(study).empty())
    study.transport = {.duration =
                           is_over_time ? std::optional(readings.last_time()) : std::nullopt};
  return study;
}

fields::Result stages_for(const model::Case& quiet, const Groundwork& groundwork) {
  fields::Result best{.solved = quiet, .site = groundwork.site};
  const auto& solved = groundwork.solved;
  const bool is_of_use = solved && solved->air && fv::grid_state(*solved->air) != nullptr;
  for (const fields::Result* other : {groundwork.earlier ? &groundwork.earlier->flow : nullptr,
                                      is_of_use ? solved.get() : nullptr}) {
    if (other == nullptr || best.air || (groundwork.site && other->site != groundwork.site))
      continue;
    if (fields::Result known = run::carry_over(*other, quiet); known.site) best = std::move(known);
  }
  return best;
}

}  // namespace

fields::Result solve_baseline(const model::Case& study, const Readings& readings,
                              const Settings& settings, const Groundwork& groundwork,
                              const base::Progress& progress) {
  const model::Case quiet = without_leak(study, readings, settings);
  model::check_case(quiet);
  return run::complete(stages_for(quiet, groundwork), progress);
}

std::vector<Excess> excess_over(const fields::Result& quiet, const Readings& readings,
                                const Settings& settings) {
  std::vector<Excess> all;
  for (const Sensor& sensor : readings.sensors) {
    Excess excess{.accuracy = sensor.probe.accuracy.value_or(settings.accuracy)};
    excess.times = sensor.times;
    excess.values = sensor.values;
    excess.known.assign(sensor.values.size(), quiet.solved.gas.background);
    for (std::size_t k = 0; quiet.gas && k < excess.known.size(); ++k)
      excess.known[k] =
          quiet.gas->timeline.probe(all.size()).at(sensor.times.empty() ? 0 : sensor.times[k]);
    excess.pool_scatter();
    all.push_back(std::move(excess));
  }
  return all;
}

}  // namespace airlens::inverse
