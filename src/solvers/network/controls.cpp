#include "solvers/network/controls.hpp"

#include <utility>

#include "model/timetable.hpp"

namespace airlens::network {

model::Case settings_at(const model::Case& study, double time,
                        std::span<const fields::Switch> switches) {
  model::Case now = model::at_time(study, time);
  std::vector<bool> is_on(study.controls.size());
  for (const fields::Switch& one : switches) {
    if (one.time <= time) is_on[one.control] = one.on;
  }
  for (std::size_t k = 0; k < is_on.size(); ++k) {
    const model::Control& control = study.controls[k];
    if (is_on[k] && control.flow) {
      model::Vent& vent = now.vents[model::place_of(now.vents, "vent", control.vent)];
      vent.flow = control.flow;
      vent.curve.clear();
    }
    if (is_on[k] && control.open)
      now.doors[model::place_of(now.doors, "door", control.door)].open = control.open;
  }
  return now;
}

Controls::Controls(const model::Case& study) : study_(&study) {
  for (const model::Control& control : study.controls)
    states_.push_back({.probe = model::place_of(study.probes, "probe", control.probe)});
}

Controls::Controls(const model::Case& study, std::vector<fields::Switch> earlier, double time)
    : Controls(study) {
  switches_ = std::move(earlier);
  time_ = time;
  for (const fields::Switch& one : switches_) states_[one.control].on = one.on;
}

bool Controls::watch(double time, std::span<const double> readings) {
  const std::size_t before = switches_.size();
  const double step = time - std::exchange(time_, time);
  for (std::size_t k = 0; k < states_.size(); ++k) {
    const model::Control& control = study_->controls[k];
    State& state = states_[k];
    const double reading = readings[state.probe];
    state.slope = step > 0 ? (reading - state.reading) / step : 0;
    state.reading = reading;
    if (!state.on && !state.due && reading > control.above) state.due = time + control.delay;
    const bool starts = state.due && *state.due <= time * (1 + 1e-12);
    if (!starts && !(state.on && reading < control.below)) continue;
    state.on = starts;
    state.due.reset();
    switches_.push_back({k, time, starts});
  }
  return switches_.size() > before;
}

double Controls::longest_step(double since) const {
  const double least = std::max(std::min(1e-6 * *study_->transport->duration, 0.01), 1e-4 * since);
  double longest = states_.empty() ? geometry::Bounds::unbounded : std::max(100 * least, since);
  for (std::size_t k = 0; k < states_.size(); ++k) {
    const model::Control& control = study_->controls[k];
    const State& state = states_[k];
    const std::optional<double> level = state.on ? control.below : control.above;
    if (state.due) {
      longest = std::min(longest, *state.due - time_);
    } else if (level && (state.on ? state.slope < 0 : state.slope > 0)) {
      longest = std::min(longest, least + 0.7 * (*level - state.reading) / state.slope);
    }
  }
  return longest;
}

}  // namespace airlens::network
