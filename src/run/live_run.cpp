#include "run/live_run.hpp"

#include "base/stopwatch.hpp"
#include "base/units.hpp"
#include "fields/soundness.hpp"
#include "model/building_checks.hpp"
#include "run/stage_keys.hpp"
#include "solvers/recorder.hpp"

namespace airlens::run {
namespace {

constexpr std::size_t max_readings = 512;

double initial_level(const model::Gas& gas) { return gas.initial.value_or(gas.background); }

/// The level that the excess counts from, which the gas cannot fall below.
double live_baseline(const model::Gas& gas) { return std::min(initial_level(gas), gas.background); }

fields::GasHistory live_gas(const fields::Result& base, const LiveRecords& records,
                            const mesh::Field& excess) {
  const double level = live_baseline(base.solved.gas);
  fields::GasHistory gas{.concentration = excess,
                         .readings = records.readings,
                         .lowest = level + records.least_excess,
                         .released = records.released,
                         .timeline = records.timeline};
  base.grid->fill_dead(gas.concentration);
  for (double& value : gas.concentration) value += level;
  gas.highest = std::ranges::max(gas.concentration);
  gas.frames.push_back({records.time, {gas.concentration.begin(), gas.concentration.end()}});
  if (gas.readings.back().time < records.time) gas.readings.push_back(records.latest);
  if (records.added > 0) {
    gas.balance_error =
        std::abs(records.added - records.exhausted - base.grid->integral(excess)) / records.added;
  }
  return gas;
}

}  // namespace

fields::Result live_result(fields::Result base, fields::Air air, const LiveRecords& records,
                           const mesh::Field& excess) {
  fields::Result result = std::move(base);
  result.unfinished = true;
  result.diffusivity = air.mixing;
  result.air = std::make_shared<const fields::Air>(std::move(air));
  result.seconds.flow = records.working;
  result.solved.transport.reset();
  if (!model::emitters(result.solved).empty() || records.added > 0) {
    result.solved.transport = {.duration = records.time};
    result.gas = std::make_shared<const fields::GasHistory>(live_gas(result, records, excess));
  }
  fields::check_result(result);
  return result;
}

LiveRun::LiveRun(fields::Result prepared)
    : base_{.solved = std::move(prepared.solved),
            .site = prepared.site,
            .mesh = prepared.mesh,
            .seconds = {.room = prepared.seconds.room, .mesh = prepared.seconds.mesh},
            .grid = prepared.grid,
            .unfinished = true},
      flow_(base_.solved, *base_.site, *base_.grid,
            base_.solved.flow.start == model::FlowStart::steady ? prepared.first_guess.get()
                                                                : nullptr),
      emissions_(solvers::grid_emitters(base_.solved, base_.site->room, base_.grid->frame()),
                 base_.site->room, *base_.grid),
      excess_(base_.grid->node_count(), initial_level(base_.solved.gas) - baseline()),
      records_{.added = base_.grid->integral(excess_), .least_excess = excess_.front()} {
  restart_records();
}

LiveRun::LiveRun(fields::Result prepared, LiveState state) : LiveRun(std::move(prepared)) {
  flow_.go_on_from(std::move(state.flow), state.records.time);
  excess_ = std::move(state.excess);
  records_ = std::move(state.records);
}

double LiveRun::baseline() const { return live_baseline(base_.solved.gas); }

void LiveRun::change(const model::Case& study) {
  model::require_plain_room(study, "a live simulation");
  model::Case& own = base_.solved;
  // New conditions cost a projection and shorten the next steps, so sources and probes avoid them.
  if (keys_of(study).drive != keys_of(own).drive) {
    flow_.change(study);
    displacer_.forget_flow();
  }
  if (model::emitters(study) != model::emitters(own))
    emissions_ =
        solvers::Emissions(solvers::grid_emitters(study, base_.site->room, base_.grid->frame()),
                           base_.site->room, *base_.grid);
  const bool same_records = study.probes == own.probes && study.gas == own.gas;
  const bool same_gauges = study.occupants == own.occupants && study.limits == own.limits;
  const std::optional<double> mesh_size = own.mesh_size;  // It may be a default.
  const auto grid_cells = own.grid_cells;
  own = study;
  own.mesh_size = mesh_size;
  own.grid_cells = grid_cells;
  if (!same_gauges) gauges_.emplace(base_);
  if (!same_records) restart_records();
}

double LiveRun::step(double seconds) {
  base::Stopwatch watch;
  const double length = seconds / std::ceil(seconds / flow_.cfl_step());
  const double supplied = base_.solved.gas.background - baseline();
  const double released = length * emissions_.average(records_.time, records_.time + length);
  const auto load = displacer_.load(emissions_, records_.latest, baseline(), length,
                                    [&](std::span<const double> added) {
                                      flow_.displace(added);
                                      return true;
                                    });
  records_.exhausted += flow_.advance(excess_, load, supplied, length, {});
  if (displacer_.is_large())
    records_.exhausted += solvers::cap_excess(excess_, base_.grid->node_volumes(), 1 - baseline());
  records_.released += released;
  records_.added += displacer_.share() * released + length * flow_.recent_supply() * supplied;
  records_.time += length;
  record();
  records_.working += watch.lap();
  return length;
}

void LiveRun::measure() {
  const fields::Moment moment = gauges_->measure(records_.time, excess_, baseline());
  records_.timeline.add(moment);
  records_.latest = solvers::reading_of(moment, std::nullopt);
  const fv::FaceFluxes& fluxes = flow_.fluxes();
  const fv::Values& outflow = fluxes.outflow;
  if (std::reduce(fluxes.inflow.begin(), fluxes.inflow.end()) == 0) return;
  records_.latest.exhaust =
      baseline() + std::transform_reduce(outflow.begin(), outflow.end(), excess_.begin(), 0.0) /
                       std::reduce(outflow.begin(), outflow.end());
}

void LiveRun::restart_records() {
  gauges_.emplace(base_);
  records_.timeline = {};
  measure();
  records_.readings = {records_.latest};
  records_.between_readings = 1;
}

void LiveRun::record() {
  measure();
  const auto volumes = base_.grid->node_volumes();
  for (std::size_t i = 0; records_.least_excess > 0 && i < excess_.size(); ++i) {
    if (volumes[i] > 0) records_.least_excess = std::min(records_.least_excess, excess_[i]);
  }
  if (records_.time < records_.readings.back().time + 0.999 * records_.between_readings) return;
  if (records_.readings.size() == max_readings) {
    for (std::size_t k = 1; k < max_readings / 2; ++k)
      records_.readings[k] = std::move(records_.readings[2 * k]);
    records_.readings.resize(max_readings / 2);
    records_.between_readings =
        (records_.time - records_.readings.front().time) / (0.5 * max_readings);
  }
  records_.readings.push_back(records_.latest);
}

fields::Result LiveRun::now() const {
  fields::Air air = flow_.air();
  air.warnings.push_back(
      fmt::format("This is a live simulation after {}. Its case holds only the last settings, so "
                  "solving that gives other figures.",
                  base::describe_duration(records_.time)));
  if (records_.rounded_at) {
    air.warnings.push_back(
        fmt::format("The server was lost after {}. The run went on from its last frame, where the "
                    "velocity is rounded by up to 2%, and the gas upwards by under 1%.",
                    base::describe_duration(*records_.rounded_at)));
  }
  return live_result(base_, std::move(air), records_, excess_);
}

}  // namespace airlens::run
