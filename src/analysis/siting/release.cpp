#include "analysis/siting/release.hpp"

#include <numbers>

#include "fields/soundness.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/fem/mesh_transport.hpp"
#include "solvers/fv/grid_transport.hpp"
#include "solvers/gas_run.hpp"

namespace airlens::siting {

model::Case case_of(const Leak& leak, model::Case room) {
  room.sources = {leak.source};
  model::TransportSettings& transport = *room.transport;
  if (*transport.duration <= leak.start()) transport.duration = leak.start() + usual_duration;
  transport.step = transport.duration;  // It changes no figure, and the readings are not used.
  return room;
}

struct Release::Solve {
  std::optional<fv::NavierStokesFlow> flow;
  fields::Air air;  ///< the transport keeps it up to date
  std::unique_ptr<solvers::Transport> transport;
  std::optional<solvers::GasOverTime> gas;
  model::Case pace;  ///< whose duration grows as it is passed
  std::optional<solvers::TimeSteps> steps;
  double time = 0;
  mesh::Field sensed;   ///< over the background
  mesh::Field present;  ///< the same, without the sensor's lag
  mesh::Field earlier;  ///< `present` at `earlier_time`
  double earlier_time = 0;

  solvers::TimeStep next_step() {
    for (;;) {
      const std::optional<solvers::TimeStep> step = steps->next();
      if (!step) {
        *pace.transport->duration *= 4;
        steps.emplace(pace, *transport);
      } else if (step->begin >= time) {
        return *step;
      } else if (step->end > time + 1e-3 * step->length) {
        return {time, step->end, step->end - time};
      } else if (step->end > time) {
        time = step->end;  // So short a step would be lost in rounding.
      }
    }
  }
};

Release::Release(fields::Result prepared, const Leak& leak, Sensor sensor, base::Progress progress)
    : result_(std::move(prepared)),
      start_(leak.start()),
      last_change_(leak.last_change()),
      sensor_(sensor),
      progress_(std::move(progress)),
      curves_(result_.domain().node_count(), sensor.level - result_.solved.gas.background),
      solve_(std::make_unique<Solve>()) {
  Solve& own = *solve_;
  const model::Case& study = result_.solved;
  if (result_.grid) {
    own.flow.emplace(study, *result_.site, *result_.grid, result_.first_guess.get());
    if (study.flow.start == model::FlowStart::steady) own.flow->solve_steady(progress_);
    result_.air = std::make_shared<const fields::Air>(own.flow->air());
    result_.first_guess.reset();
  }
  fields::check_air(result_);
  own.air = *result_.air;
  result_.diffusivity = solvers::diffusivity_of(study, own.air, result_.domain());
  own.transport =
      own.flow ? fv::make_coupled_transport(*own.flow, own.air, progress_)
               : fem::make_mesh_transport(*result_.mesh, own.air.flow, result_.diffusivity,
                                          solvers::blown_share(study, own.air.supply), progress_);
  own.gas.emplace(result_, own.air, fields::baseline_of(study, own.air));
  own.pace = study;
  own.steps.emplace(own.pace, *own.transport);
  own.present.assign(result_.domain().node_count(),
                     study.gas.initial.value_or(study.gas.background) - study.gas.background);
  own.sensed = own.present;
  if (start_ == 0) curves_.add(0, own.sensed);
}

Release::~Release() = default;

void Release::step() {
  Solve& own = *solve_;
  const solvers::TimeStep step = own.next_step();
  own.gas->advance(*own.transport, step);
  own.gas->record(step.end);
  own.time = step.end;
  // The lag's exact answer to gas that changes evenly within the step.
  const double lags =
      sensor_.response > 0 ? step.length * std::numbers::ln10 / sensor_.response : 0;
  const double kept = lags > 0 ? std::exp(-lags) : 0;
  const double behind = lags > 0 ? -std::expm1(-lags) / lags : 0;
  const double shift = own.gas->baseline() - result_.solved.gas.background;
  const std::span<const double> excess = own.gas->excess();
  for (std::size_t i = 0; i < excess.size(); ++i) {
    const double now = excess[i] + shift;
    const double before = std::exchange(own.present[i], now);
    own.sensed[i] = now + kept * (own.sensed[i] - before) - behind * (now - before);
  }
  if (own.time >= start_ * (1 - 1e-9)) curves_.add(std::max(own.time - start_, 0.0), own.sensed);
}

// With fixed sources and a fixed flow, gas that has risen nowhere for a while never rises again.
bool Release::is_settling() {
  Solve& own = *solve_;
  const mesh::Domain& domain = result_.domain();
  const double since = own.time - last_change_;
  if (since <= 3 * sensor_.response || since < 1.3 * (own.earlier_time - last_change_))
    return false;
  const mesh::Field earlier = std::exchange(own.earlier, own.present);
  own.earlier_time = own.time;
  if (earlier.empty()) return false;
  const double rise = sensor_.level - result_.solved.gas.background;
  const double slack = 1e-3 * std::abs(domain.integral(own.present)) / domain.volume();
  bool rises = false;
  bool has_quiet_node = false;
  for (Index node = 0; node < earlier.size(); ++node) {
    if (!domain.is_live(node)) continue;
    rises = rises || own.present[node] > earlier[node] + slack;
    has_quiet_node = has_quiet_node || least_strength * curves_.peak(node) <= rise;
  }
  return !rises || !has_quiet_node;
}

void Release::follow(double seconds) {
  followed_ = seconds;
  if (!solve_) return;
  while (solve_->time < start_ + seconds) {
    progress_.check();
    step();
  }
  if (!is_settling()) return;
  settled_at_ = solve_->time - start_;
  close();
}

void Release::close() {
  if (!solve_) return;
  result_.gas = std::make_shared<const fields::GasHistory>(std::move(*solve_->gas).finish());
  solve_.reset();
  fields::check_result(result_);
}

double Release::time_at(Vec3 point, double strength) const {
  const double rise = sensor_.level - result_.solved.gas.background;
  const double time = curves_.first_over(result_.domain().locate(point), rise / strength);
  return time <= followed_ ? time : never;
}

double Release::first_time(std::span<const Vec3> points, double strength) const {
  double first = never;
  for (const Vec3 point : points) first = std::min(first, time_at(point, strength));
  return first;
}

double Release::peak_at(Vec3 point) const {
  return result_.solved.gas.background + curves_.peak(result_.domain().locate(point));
}

Vec3 Release::strongest_place() const {
  const mesh::Domain& domain = result_.domain();
  std::optional<Index> best;
  for (Index node = 0; node < domain.node_count(); ++node) {
    if (domain.is_live(node) && (!best || curves_.peak(node) > curves_.peak(*best))) best = node;
  }
  return result_.position_of(*best);
}

}  // namespace airlens::siting
