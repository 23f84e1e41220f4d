// The schemes work on the excess over a baseline that the gas cannot fall below, so their promise
// of no negative value becomes one of no value under the background.
#include "study/gas.hpp"

#include "core/units.hpp"
#include "kernels/sums.hpp"
#include "study/emissions.hpp"
#include "study/gas_records.hpp"
#include "study/readings.hpp"

namespace airlens::study {
namespace {

using fem::Field;

constexpr double max_substeps = 32;

class Recorder {
 public:
  Recorder(const Case& study, const mesh::Domain& mesh, const Air& air, double baseline,
           std::size_t steps, GasHistory& history)
      : mesh_(mesh),
        air_(air),
        baseline_(baseline),
        history_(history),
        log_(history, steps, study.probes.size()) {
    for (const Probe& probe : study.probes) probes_.push_back(mesh.locate(probe.at));
    history.lowest = core::Bounds::unbounded;
  }

  /// Returns the highest concentration.
  double watch_range(const Field& excess) {
    const kernels::Range range = kernels::weighted_range(excess, mesh_.node_volumes());
    history_.lowest = std::min(history_.lowest, baseline_ + range.low);
    return baseline_ + range.high;
  }

  void record(double time, const Field& excess, bool as_frame) {
    const double highest = watch_range(excess);
    GasReading reading{time, baseline_ + mesh_.integral(excess) / mesh_.volume()};
    if (const double mean = air_.flow.exhaust_mean(excess); !std::isnan(mean))
      reading.exhaust = baseline_ + mean;
    reading.probes.reserve(probes_.size());
    for (const mesh::Location& probe : probes_)
      reading.probes.push_back(baseline_ + probe.sample(excess));
    reading.highest = highest;
    log_.add(std::move(reading));
    if (!as_frame) return;
    Field& c = history_.concentration;
    c.resize(excess.size());
    kernels::for_range(0, c.size(), [&](std::size_t i) { c[i] = baseline_ + excess[i]; });
    history_.highest = std::max(history_.highest, highest);
    mesh_.fill_dead(c);
    history_.frames.push_back({time, {c.begin(), c.end()}});
  }

 private:
  const mesh::Domain& mesh_;
  const Air& air_;
  double baseline_;
  GasHistory& history_;
  ReadingLog log_;
  std::vector<mesh::Location> probes_;
};

struct Run {
  const Case& study;
  const mesh::Domain& mesh;
  const Air& air;
  fem::Transport& transport;
  Emissions emissions;
  const core::Progress& progress;
};

void check_sources_are_aired(const Run& run) {
  const std::vector<Source> all = emitters(run.study);
  const std::size_t own = run.study.sources.size();
  for (std::size_t s = 0; s < all.size(); ++s) {
    const Source& source = all[s];
    if (source.rate == 0 || run.air.reaches(run.mesh.locate(source.at))) continue;
    throw core::InputError(
        "{} {}: furniture or obstacles cut it off from the supply, so its gas builds up for ever "
        "and has no steady state; give that part of the room vents, or give [transport] a "
        "`duration`",
        s < own ? "source" : "occupant", s < own ? s + 1 : s + 1 - own);
  }
}

GasHistory solve_stationary(Run& run) {
  check_sources_are_aired(run);
  const Gas& gas = run.study.gas;
  GasHistory history{.stationary = true};
  const double rate = run.emissions.all_on();
  const bool sealed = run.air.supply == 0;
  Field excess =
      sealed ? Field(run.mesh.node_count()) : run.transport.stationary(run.emissions.load());
  const double baseline = sealed ? gas.initial.value_or(gas.background) : gas.background;
  for (std::size_t i = 0; i < excess.size(); ++i) {
    if (!run.air.ventilated[i]) excess[i] = gas.initial.value_or(gas.background) - baseline;
  }
  run.mesh.fill_dead(excess);
  Recorder(run.study, run.mesh, run.air, baseline, 0, history).record(0, excess, true);
  if (rate > 0) {
    history.balance_error =
        std::abs(rate - run.air.supply * run.air.flow.exhaust_mean(excess)) / rate;
  }
  if (std::ranges::any_of(run.study.sources,
                          [](const Source& s) { return s.start > 0 || s.stop; })) {
    history.warnings.emplace_back(
        "A stationary problem has every source on, whatever its `start` and `stop`.");
  }
  return history;
}

std::size_t substeps_for(const Run& run, double step, Warnings& warnings) {
  const fem::Transport& transport = run.transport;
  const double wanted = std::ceil(step / transport.accurate_step());
  if (run.study.has_central_scheme())  // It takes the very step that it is given.
    return run.study.transport->step ? 1 : static_cast<std::size_t>(std::max(wanted, 1.0));
  if (wanted > 4 * max_substeps) {
    warnings.push_back(
        fmt::format("The step of {} is long for this flow and mesh, so the gas is smeared out in "
                    "space and time. A step of {} or less keeps full accuracy.",
                    core::describe_duration(step),
                    core::describe_duration(max_substeps * transport.accurate_step())));
  }
  return static_cast<std::size_t>(std::clamp(wanted, 1.0, max_substeps));
}

GasHistory solve_over_time(Run& run) {
  const Gas& gas = run.study.gas;
  const double duration = *run.study.transport->duration;
  const double step =
      std::min(run.study.transport->step.value_or(default_step(duration)), duration);
  const auto steps = static_cast<std::size_t>(std::ceil(duration / step * (1 - 1e-12)));
  const std::size_t stride = frame_stride(steps, run.mesh.node_count());

  const double initial = gas.initial.value_or(gas.background);
  const double baseline = baseline_of(run.study, run.air);
  const double supplied = std::max(gas.background - baseline, 0.0);
  Field excess(run.mesh.node_count(), initial - baseline);
  GasHistory history;
  history.substeps = substeps_for(run, step, history.warnings);
  Recorder recorder(run.study, run.mesh, run.air, baseline, steps, history);
  recorder.record(0, excess, true);
  double from_air = run.mesh.integral(excess);
  double exhausted = 0;
  for (std::size_t n = 1; n <= steps; ++n) {
    const double begin = step * static_cast<double>(n - 1);
    const double end = n == steps ? duration : step * static_cast<double>(n);
    // Equal steps must be equal to the bit, or the scheme would set itself up anew for each.
    const double length = end - begin < step * (1 - 1e-9) ? end - begin : step;
    const double part = length / static_cast<double>(history.substeps);
    for (std::size_t k = 0; k < history.substeps; ++k) {
      const double time = begin + part * static_cast<double>(k);
      history.released += part * run.emissions.average(time, time + part);
      exhausted += run.transport.advance(excess, run.emissions.load(), supplied, part);
      from_air += part * run.air.supply * supplied;
      if (k + 1 < history.substeps) recorder.watch_range(excess);
    }
    recorder.record(end, excess, n % stride == 0 || n == steps);
    run.progress.report("gas", end / duration);
  }
  const double held = run.transport.held_release();  // Negative if it took gas away.
  const double moved = from_air + history.released + std::abs(held);
  history.released += held;
  if (moved > 0) {
    history.balance_error =
        std::abs(from_air + history.released - exhausted - run.mesh.integral(excess)) / moved;
  }
  return history;
}

}  // namespace

double default_step(double duration) {
  const double decade = std::pow(10, std::floor(std::log10(duration / 200)));
  const double lead = duration / 200 / decade;
  return decade * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1);
}

double baseline_of(const Case& study, const Air& air) {
  const double initial = study.gas.initial.value_or(study.gas.background);
  const bool aired =
      air.supply > 0 || !air.vents.empty() || study.transport->boundary == Boundary::open;
  return aired ? std::min(initial, study.gas.background) : initial;
}

GasHistory solve_gas(const Case& study, const room::Room& room, const mesh::Domain& mesh,
                     const Air& air, fem::Transport& transport, const core::Progress& progress) {
  const TransportSettings& settings = *study.transport;
  const bool galerkin = settings.scheme == Scheme::galerkin;
  Run run{study, mesh, air, transport, Emissions(emitters(study), room, mesh), progress};
  try {
    GasHistory history = settings.duration ? solve_over_time(run) : solve_stationary(run);
    note_doubts(study, history);
    return history;
  } catch (const core::Failure& failure) {
    throw core::Failure(
        "transport: {}; try {}", failure.what(),
        galerkin ? "scheme = \"bounded\"" : "a larger diffusivity or a shorter step");
  }
}

}  // namespace airlens::study
