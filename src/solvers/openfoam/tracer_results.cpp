#include "base/units.hpp"
#include "fields/gauges.hpp"
#include "model/gases.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/emissions.hpp"
#include "solvers/gas_run.hpp"
#include "solvers/openfoam/field_reader.hpp"
#include "solvers/openfoam/results.hpp"
#include "solvers/openfoam/run.hpp"
#include "solvers/recorder.hpp"

namespace airlens::openfoam {
namespace {

namespace fs = std::filesystem;

/// One of the cases `age` and `gas`.
class TracerFolder {
 public:
  TracerFolder(const Problem& problem, const fs::path& run, const std::string& name)
      : cells_(problem.cells()), folder_(run / name), name_(name) {}

  std::map<double, fs::path> times() const { return result_times(folder_); }

  mesh::Field field(const fs::path& time, double unit, double zero = 0) const {
    mesh::Field field = read_field(time / name_).cells.expanded(cells_.poly->volumes.size());
    for (double& value : field) {
      if (!std::isfinite(value)) report_divergence(folder_ / ("log." + name_));
      value = zero + unit * value;
    }
    return cells_.folded(std::move(field));
  }

  /// A row for each step, which starts with its time.
  Table monitor(std::string_view name, std::string_view file, std::size_t steps,
                std::size_t columns = 1) const {
    const fs::path path = folder_ / "postProcessing" / name / "0" / file;
    Table table = read_table(path);
    if (table.size() != steps || table[0].size() != columns + 1)
      throw base::Failure("{}: OpenFOAM's results do not cover each step", path.string());
    return table;
  }

 private:
  outdoor::SolverCells cells_;
  fs::path folder_;
  std::string name_;
};

/// Hands the study a steady field that OpenFOAM has solved, for it to draw its figures from.
class SolvedTransport final : public solvers::Transport {
 public:
  SolvedTransport(TracerFolder folder, double unit) : folder_(std::move(folder)), unit_(unit) {}

  mesh::Field stationary(std::span<const double> /*load*/) override {
    return folder_.field(folder_.times().rbegin()->second, unit_);
  }

  double advance(std::span<double> /*c*/, std::span<const double> /*load*/, double /*supplied*/,
                 double /*step*/) override {
    throw std::logic_error("a steady field has no steps");
  }

 private:
  TracerFolder folder_;
  double unit_;
};

/// At the start and after each of OpenFOAM's own steps, with no exhaust.
std::vector<fields::GasReading> read_moments(const Problem& problem, const TracerFolder& folder,
                                             fields::GasHistory& history) {
  const std::size_t steps = history.steps;
  const model::Case& study = problem.study();
  const auto fraction = [&](double value) { return problem.baseline() + base::ppm * value; };
  const Table means = folder.monitor("volAverage", "volFieldValue.dat", steps);
  const Table lowest = folder.monitor("min", "volFieldValue.dat", steps);
  const Table highest = folder.monitor("max", "volFieldValue.dat", steps);
  std::vector moments{history.readings.front()};
  for (std::size_t n = 0; n < steps; ++n) {
    history.lowest = std::min(history.lowest, fraction(lowest[n][1]));
    moments.push_back({.time = *study.transport->duration * static_cast<double>(n + 1) /
                               static_cast<double>(steps),
                       .mean = fraction(means[n][1]),
                       .highest = fraction(highest[n][1])});
  }
  if (study.probes.empty()) return moments;
  const Table cells = folder.monitor("probes", "gas", steps, 4 * study.probes.size());
  Index column = 1;
  for (const model::Probe& probe : study.probes) {
    mesh::Location place = problem.result.octree->locate(probe.at);
    for (Index& node : place.nodes) node = column++;
    for (std::size_t n = 0; n < steps; ++n)
      moments[n + 1].probes.push_back(fraction(place.sample(cells[n])));
  }
  return moments;
}

void cap_at_pure_gas(std::span<fields::GasReading> readings) {
  for (fields::GasReading& reading : readings) {
    for (double* value : {&reading.mean, &reading.highest}) *value = std::min(*value, 1.0);
    if (reading.exhaust) reading.exhaust = std::min(*reading.exhaust, 1.0);
    for (double& value : reading.probes) value = std::min(value, 1.0);
  }
}

/// And what has left by it, against what was there and was added.
void add_exhaust(const Problem& problem, const fields::Air& air, const TracerFolder& folder,
                 fields::GasHistory& history) {
  const model::Case& study = problem.study();
  const std::size_t steps = problem.steps() * problem.substeps;
  const double baseline = problem.baseline();
  const double supplied = study.gas.background - baseline;
  double blown_in = 0;  // m3/s. The rest of the supply passes patches whose monitors count it.
  std::vector<double> leaving(steps);
  for (const Patch& patch : problem.patches) {
    if (patch.lets_in() && !patch.lets_out())
      blown_in += patch.faces.vent ? air.vents[*patch.faces.vent].flow : air.supply;
    if (!patch.lets_out()) continue;
    const Table net = folder.monitor(patch.name, "surfaceFieldValue.dat", steps);
    for (std::size_t n = 0; n < steps; ++n) leaving[n] += base::ppm * net[n][1];
  }
  const double duration = *study.transport->duration;
  double exhausted = 0;
  for (std::size_t n = 0; n < steps && air.supply > 0; ++n) {
    const double out = leaving[n] + (air.supply - blown_in) * supplied;
    history.readings[n / problem.substeps + 1].exhaust = baseline + out / air.supply;
    exhausted += duration / static_cast<double>(steps) * out;
  }
  for (const Emitter& emitter : problem.emitters)
    history.released +=
        duration * emitter.source.rate * model::share_on(emitter.source, 0, duration);
  const double volume = problem.result.octree->volume();
  const double moved = volume * (history.readings[0].mean - baseline) +
                       duration * air.supply * supplied + history.released;
  const double kept = volume * (history.readings.back().mean - baseline);
  if (moved > 0) history.balance_error = std::abs(moved - exhausted - kept) / moved;
}

fields::GasHistory read_history(const Problem& problem, const fields::Air& air,
                                const TracerFolder& folder) {
  const model::Case& study = problem.study();
  const double initial = study.gas.initial.value_or(study.gas.background);
  fields::GasHistory history{
      .frames = {{0, std::vector(air.velocities.size(), static_cast<float>(initial))}},
      .readings = {{0, initial, air.supply > 0 ? std::optional(initial) : std::nullopt,
                    std::vector(study.probes.size(), initial), initial}},
      .lowest = initial,
      .highest = initial};
  history.substeps = problem.substeps;
  history.steps = problem.steps() * problem.substeps;
  std::vector<fields::GasReading> moments = read_moments(problem, folder, history);
  for (std::size_t n = 1; n <= problem.steps(); ++n)
    history.readings.push_back(moments[n * problem.substeps]);
  add_exhaust(problem, air, folder, history);
  if (std::ranges::max(moments, {}, &fields::GasReading::highest).highest > 1.01)
    solvers::note_cap(history);
  cap_at_pure_gas(moments);
  cap_at_pure_gas(history.readings);
  for (const auto& [time, path] : folder.times()) {
    const auto step = static_cast<std::size_t>(std::lround(time / *study.transport->step));
    mesh::Field& c = history.concentration = folder.field(path, base::ppm, problem.baseline());
    for (double& value : c) value = std::min(value, 1.0);
    history.frames.push_back({history.readings.at(step).time, {c.begin(), c.end()}});
    history.highest = std::max(history.highest, std::ranges::max(c));
  }
  history.timeline =
      fields::timeline_from_frames(problem.result, history, moments, fields::Coverage::extremes);
  solvers::note_doubts(study, history);
  return history;
}

void note_buoyancy(const Problem& problem, fields::GasHistory& history) {
  const model::Gas& gas = problem.study().gas;
  const double kelvin = std::abs(model::lift_of(problem.study())) / model::gravity *
                        (history.highest - gas.background) * problem.conditions.reference;
  if (problem.gas_as_kelvin != 0 || kelvin < 1) return;
  history.warnings.push_back(fmt::format(
      "{} At its peak this one is as buoyant as air that is {} K {}, which only the built-in "
      "engine follows.",
      passive_gas_note, base::rounded(kelvin, 2),
      model::lift_of(problem.study()) > 0 ? "warmer" : "colder"));
}

}  // namespace

fields::Age read_age(const Problem& problem, const fields::Air& air, const fs::path& folder) {
  SolvedTransport solved({problem, folder, "age"}, 1);
  return solvers::solve_age(*problem.result.octree, air, solved);
}

fields::GasHistory read_gas(const Problem& problem, const fields::Air& air,
                            const fs::path& folder) {
  const TracerFolder gas(problem, folder, "gas");
  SolvedTransport solved(gas, base::ppm);
  fields::GasHistory history = problem.steps() > 0
                                   ? read_history(problem, air, gas)
                                   : solvers::solve_gas(problem.result, air, solved);
  note_buoyancy(problem, history);
  if (history.balance_error > 0.01) {
    history.warnings.push_back(
        fmt::format("{}% of the gas is unaccounted for, since OpenFOAM's flow has not converged.",
                    base::rounded(100 * history.balance_error, 2)));
  }
  return history;
}

}  // namespace airlens::openfoam
