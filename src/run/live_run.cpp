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

}  // namespace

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
      added_(base_.grid->integral(excess_)),
      least_excess_(excess_.front()) {
  restart_records();
}

double LiveRun::baseline() const {
  return std::min(initial_level(base_.solved.gas), base_.solved.gas.background);
}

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
  own = study;
  own.mesh_size = mesh_size;
  if (!same_gauges) gauges_.emplace(base_);
  if (!same_records) restart_records();
}

double LiveRun::step(double seconds) {
  base::Stopwatch watch;
  const double length = seconds / std::ceil(seconds / flow_.cfl_step());
  const double supplied = base_.solved.gas.background - baseline();
  const double released = length * emissions_.average(time_, time_ + length);
  const auto load =
      displacer_.load(emissions_, latest_, baseline(), length, [&](std::span<const double> added) {
        flow_.displace(added);
        return true;
      });
  exhausted_ += flow_.advance(excess_, load, supplied, length, {});
  if (displacer_.is_large())
    exhausted_ += solvers::cap_excess(excess_, base_.grid->node_volumes(), 1 - baseline());
  released_ += released;
  added_ += displacer_.share() * released + length * flow_.recent_supply() * supplied;
  time_ += length;
  record();
  working_ += watch.lap();
  return length;
}

void LiveRun::measure() {
  const fields::Moment moment = gauges_->measure(time_, excess_, baseline());
  timeline_.add(moment);
  latest_ = solvers::reading_of(moment, std::nullopt);
  const fv::FaceFluxes& fluxes = flow_.fluxes();
  const fv::Values& outflow = fluxes.outflow;
  if (std::reduce(fluxes.inflow.begin(), fluxes.inflow.end()) == 0) return;
  latest_.exhaust =
      baseline() + std::transform_reduce(outflow.begin(), outflow.end(), excess_.begin(), 0.0) /
                       std::reduce(outflow.begin(), outflow.end());
}

void LiveRun::restart_records() {
  gauges_.emplace(base_);
  timeline_ = {};
  measure();
  readings_ = {latest_};
  between_readings_ = 1;
}

void LiveRun::record() {
  measure();
  const auto volumes = base_.grid->node_volumes();
  for (std::size_t i = 0; least_excess_ > 0 && i < excess_.size(); ++i) {
    if (volumes[i] > 0) least_excess_ = std::min(least_excess_, excess_[i]);
  }
  if (time_ < readings_.back().time + 0.999 * between_readings_) return;
  if (readings_.size() == max_readings) {
    for (std::size_t k = 1; k < max_readings / 2; ++k) readings_[k] = std::move(readings_[2 * k]);
    readings_.resize(max_readings / 2);
    between_readings_ = (time_ - readings_.front().time) / (0.5 * max_readings);
  }
  readings_.push_back(latest_);
}

fields::GasHistory LiveRun::gas() const {
  fields::GasHistory gas{.concentration = excess_,
                         .readings = readings_,
                         .lowest = baseline() + least_excess_,
                         .released = released_,
                         .timeline = timeline_};
  base_.grid->fill_dead(gas.concentration);
  const double level = baseline();
  for (double& value : gas.concentration) value += level;
  gas.highest = std::ranges::max(gas.concentration);
  gas.frames.push_back({time_, {gas.concentration.begin(), gas.concentration.end()}});
  if (gas.readings.back().time < time_) gas.readings.push_back(latest_);
  if (added_ > 0)
    gas.balance_error = std::abs(added_ - exhausted_ - base_.grid->integral(excess_)) / added_;
  return gas;
}

fields::Result LiveRun::now() const {
  fields::Result result = base_;
  fields::Air air = flow_.air();
  air.warnings.push_back(
      fmt::format("This is a live simulation after {}. Its case holds only the last settings, so "
                  "solving that gives other figures.",
                  base::describe_duration(time_)));
  result.diffusivity = air.mixing;
  result.air = std::make_shared<const fields::Air>(std::move(air));
  result.seconds.flow = working_;
  result.solved.transport.reset();
  if (!model::emitters(result.solved).empty() || added_ > 0) {
    result.solved.transport = {.duration = time_};
    result.gas = std::make_shared<const fields::GasHistory>(gas());
  }
  fields::check_result(result);
  return result;
}

}  // namespace airlens::run
