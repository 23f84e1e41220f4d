// The schemes work on the excess over a baseline that the gas cannot fall below, so their promise
// of no negative value becomes one of no value under the background.
#include "solvers/gas_run.hpp"

#include "fields/zones.hpp"
#include "kernels/sums.hpp"
#include "solvers/displacement.hpp"
#include "solvers/leak_jets.hpp"
#include "solvers/recorder.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::solvers {
namespace {

using mesh::Field;

struct Run {
  const fields::Result& on;
  const model::Case& study;
  const mesh::Domain& mesh;
  const fields::Air& air;
  Transport& transport;
  Emissions emissions;
  const base::Progress& progress;
};

void check_sources_are_aired(const Run& run) {
  const std::vector<model::Source> all = model::emitters(run.study);
  const std::size_t own = run.study.sources.size();
  for (std::size_t s = 0; s < all.size(); ++s) {
    const model::Source& source = all[s];
    if (source.rate == 0 || run.air.reaches(run.mesh.locate(source.at))) continue;
    throw base::InputError(
        "{} {}: furniture or obstacles cut it off from the supply, so its gas builds up for ever "
        "and has no steady state; give that part of the room vents, or give [transport] a "
        "`duration`",
        s < own ? "source" : "occupant", s < own ? s + 1 : s + 1 - own);
  }
}

/// Turns the steady `excess` of a trace into that of a release which pushes air out, and returns
/// the concentration in the exhaust.
double displace_steadily(const Run& run, Field& excess) {
  const double background = run.study.gas.background;
  const fields::Flow& flow = run.air.flow;
  const double weight = displacement_weight(
      times_trace({.mean = run.mesh.integral(excess) / run.mesh.volume(),
                   .exhaust = flow.exhaust_mean(excess),
                   .highest = kernels::weighted_range(excess, run.mesh.node_volumes()).high},
                  0));
  if (weight == 0 && background < 0.5) return background + flow.exhaust_mean(excess);
  const std::vector<double> supplies = fields::part_sums(run.mesh, flow.inflow);
  const std::vector<double> releases = fields::part_sums(run.mesh, run.emissions.load());
  const double blown = blown_share(run.study, run.air.supply);
  double gas_leaving = 0;
  double all_leaving = 0;
  for (Index node = 0; node < excess.size(); ++node) {
    if (!run.air.ventilated[node]) continue;
    const Index part = run.mesh.part_of(node);
    const double kept = kept_share(supplies[part], blown, releases[part]);
    const double fraction = displaced_fraction(excess[node], background, kept, weight);
    const double leaving =
        flow.outflow[node] * (std::lerp(1.0, kept, weight) + weight * std::max(excess[node], 0.0));
    gas_leaving += leaving * fraction;
    all_leaving += leaving;
    excess[node] = fraction - background;
  }
  return gas_leaving / all_leaving;
}

fields::GasHistory solve_stationary(Run& run) {
  check_sources_are_aired(run);
  const model::Gas& gas = run.study.gas;
  fields::GasHistory history{.stationary = true};
  const double rate = run.emissions.all_on();
  const bool sealed = run.air.supply == 0;
  Field excess =
      sealed ? Field(run.mesh.node_count()) : run.transport.stationary(run.emissions.load());
  std::optional<double> exhaust;
  if (rate > 0) {
    history.balance_error =
        std::abs(rate - run.air.supply * run.air.flow.exhaust_mean(excess)) / rate;
    exhaust = displace_steadily(run, excess);
  }
  const double baseline = sealed ? gas.initial.value_or(gas.background) : gas.background;
  for (std::size_t i = 0; i < excess.size(); ++i) {
    if (!run.air.ventilated[i]) excess[i] = gas.initial.value_or(gas.background) - baseline;
  }
  run.mesh.fill_dead(excess);
  Recorder recorder(run.on, run.air, baseline, history);
  recorder.record(0, excess);
  recorder.finish(excess);
  if (exhaust) history.readings.back().exhaust = exhaust;
  if (std::ranges::any_of(run.study.sources,
                          [](const model::Source& s) { return s.start > 0 || s.stop; })) {
    history.warnings.emplace_back(
        "A stationary problem has every source on, whatever its `start` and `stop`.");
  }
  return history;
}

fields::GasHistory solve_over_time(Run& run) {
  const model::Gas& gas = run.study.gas;
  const double baseline = fields::baseline_of(run.study, run.air);
  const double supplied = std::max(gas.background - baseline, 0.0);
  Field excess(run.mesh.node_count(), gas.initial.value_or(gas.background) - baseline);
  fields::GasHistory history;
  Recorder recorder(run.on, run.air, baseline, history);
  recorder.record(0, excess);
  Displacer displacer;
  const Displacer::Listener displace = [&](std::span<const double> added) {
    return run.transport.displace(added);
  };
  double added = run.mesh.integral(excess);  // m3 over the baseline, as are the next two
  double exhausted = 0;
  double capped = 0;
  TimeSteps steps(run.study, run.transport);
  while (const std::optional<TimeStep> step = steps.next()) {
    const double released = step->length * run.emissions.average(step->begin, step->end);
    const auto load =
        displacer.load(run.emissions, recorder.latest(), baseline, step->length, displace);
    recorder.expect(step->end, excess);
    exhausted += run.transport.advance(excess, load, supplied, step->length);
    if (displacer.is_large()) capped += cap_excess(excess, run.mesh.node_volumes(), 1 - baseline);
    history.released += released;
    added += displacer.share() * released + step->length * run.air.supply * supplied;
    ++history.steps;
    recorder.record(step->end, excess);
    run.progress.report("gas", step->end / *run.study.transport->duration);
  }
  recorder.finish(excess);
  const std::size_t readings = reading_count(*run.study.transport);
  history.substeps = (history.steps + readings - 1) / readings;
  if (capped > 0.01 * history.released) note_cap(history);
  const double held = run.transport.held_release();  // Negative if it took gas away.
  history.released += held;
  if (const double moved = added + std::abs(held); moved > 0) {
    history.balance_error =
        std::abs(added + held - exhausted - capped - run.mesh.integral(excess)) / moved;
  }
  return history;
}

}  // namespace

fields::GasHistory solve_gas(const fields::Result& on, const fields::Air& air, Transport& transport,
                             const base::Progress& progress) {
  const model::Case& study = on.solved;
  const model::TransportSettings& settings = *study.transport;
  const bool galerkin = settings.scheme == model::Scheme::galerkin;
  Run run{on,
          study,
          on.domain(),
          air,
          transport,
          Emissions(on.grid ? grid_emitters(study, on.site->room, on.grid->frame())
                            : model::emitters(study),
                    on.site->room, on.domain()),
          progress};
  try {
    fields::GasHistory history = settings.duration ? solve_over_time(run) : solve_stationary(run);
    note_doubts(study, history);
    return history;
  } catch (const base::Failure& failure) {
    throw base::Failure(
        "transport: {}; try {}", failure.what(),
        galerkin ? "scheme = \"bounded\"" : "a larger diffusivity or another mesh size");
  }
}

}  // namespace airlens::solvers
