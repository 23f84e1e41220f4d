// The schemes work on the excess over a baseline that the gas cannot fall below, so their promise
// of no negative value becomes one of no value under the background.
#include "solvers/gas_run.hpp"

#include "fields/zones.hpp"
#include "kernels/sums.hpp"
#include "solvers/leak_jets.hpp"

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

Emissions emissions_on(const fields::Result& on) {
  const room::Room& room = on.site->room;
  return {on.grid ? grid_emitters(on.solved, room, on.grid->frame()) : model::emitters(on.solved),
          room, on.domain()};
}

fields::GasHistory solve_over_time(const fields::Result& on, const fields::Air& air,
                                   Transport& transport, const base::Progress& progress) {
  GasOverTime gas(on, air, fields::baseline_of(on.solved, air));
  TimeSteps steps(on.solved, transport);
  while (const std::optional<TimeStep> step = steps.next()) {
    gas.advance(transport, *step);
    gas.record(step->end);
    progress.report("gas", step->end / *on.solved.transport->duration);
  }
  return std::move(gas).finish(transport.held_release());
}

}  // namespace

GasOverTime::GasOverTime(const fields::Result& on, const fields::Air& air, double baseline)
    : on_(&on),
      air_(&air),
      baseline_(baseline),
      emissions_(emissions_on(on)),
      excess_(on.domain().node_count(),
              on.solved.gas.initial.value_or(on.solved.gas.background) - baseline),
      recorder_(on, air, baseline, history_),
      added_(on.domain().integral(excess_)) {
  recorder_.record(0, excess_);
}

double GasOverTime::advance(Transport& transport, const TimeStep& step,
                            std::span<const double> brought) {
  const double supplied = std::max(on_->solved.gas.background - baseline_, 0.0);
  const double released = step.length * emissions_.average(step.begin, step.end);
  std::span<const double> load =
      displacer_.load(emissions_, recorder_.latest(), baseline_, step.length,
                      [&](std::span<const double> added) { return transport.displace(added); });
  if (!brought.empty()) {
    load_.resize(load.size());
    std::ranges::transform(load, brought, load_.begin(), std::plus());
    load = load_;
    added_ += step.length * std::reduce(brought.begin(), brought.end());
  }
  recorder_.expect(step.end, excess_);
  const double left = transport.advance(excess_, load, supplied, step.length);
  exhausted_ += left;
  if (displacer_.is_large())
    capped_ += cap_excess(excess_, on_->domain().node_volumes(), 1 - baseline_);
  history_.released += released;
  added_ += displacer_.share() * released + step.length * air_->supply * supplied;
  released_excess_ += displacer_.share() * released;
  ++history_.steps;
  return left;
}

void GasOverTime::amend(double gas) {
  if (gas == 0) return;
  const mesh::Domain& domain = on_->domain();
  const double held = domain.integral(excess_);
  const bool scales = held > std::abs(gas);
  const double factor = scales ? 1 + gas / held : 1;
  const double shift = scales ? 0 : gas / domain.volume();
  for (double& value : excess_) value = std::max(factor * value + shift, 0.0);
  added_ += gas;
}

double GasOverTime::remove(double share) {
  if (share == 0) return 0;
  const mesh::Domain& domain = on_->domain();
  const double gas = share * (domain.integral(excess_) + baseline_ * domain.volume());
  for (double& value : excess_) value -= share * (value + baseline_);
  exhausted_ += gas;
  return gas;
}

void GasOverTime::record(double time) { recorder_.record(time, excess_); }

fields::GasHistory GasOverTime::finish(double held_release) && {
  recorder_.finish(excess_);
  const std::size_t readings = reading_count(*on_->solved.transport);
  history_.substeps = (history_.steps + readings - 1) / readings;
  if (capped_ > 0.01 * history_.released) note_cap(history_);
  history_.released += held_release;  // Negative if it took gas away.
  if (const double moved = added_ + std::abs(held_release); moved > 0) {
    history_.balance_error =
        std::abs(added_ + held_release - exhausted_ - capped_ - on_->domain().integral(excess_)) /
        moved;
  }
  note_doubts(on_->solved, history_);
  return std::move(history_);
}

fields::GasHistory solve_gas(const fields::Result& on, const fields::Air& air, Transport& transport,
                             const base::Progress& progress) {
  const model::Case& study = on.solved;
  try {
    if (study.is_transient()) return solve_over_time(on, air, transport, progress);
    Run run{on, study, on.domain(), air, transport, emissions_on(on)};
    run.emissions.add_inflows(study, on.site->room, on.domain());
    fields::GasHistory history = solve_stationary(run);
    note_doubts(study, history);
    return history;
  } catch (const base::Failure& failure) {
    throw base::Failure("transport: {}; try {}", failure.what(),
                        study.transport->scheme == model::Scheme::galerkin
                            ? "scheme = \"bounded\""
                            : "a larger diffusivity or another mesh size");
  }
}

}  // namespace airlens::solvers
