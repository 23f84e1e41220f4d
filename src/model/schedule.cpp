#include "model/schedule.hpp"

#include <algorithm>

namespace airlens::model {

double Schedule::at(double time) const {
  return std::prev(std::ranges::upper_bound(steps, time, {}, &Step::time))->value;
}

double Schedule::highest() const { return std::ranges::max(steps, {}, &Step::value).value; }

const Schedule* schedule_of(const Schedules& schedules, std::string_view key) {
  const auto found = std::ranges::find(schedules, key, &Schedule::key);
  return found == schedules.end() ? nullptr : &*found;
}

double value_at(const Schedules& schedules, std::string_view key, double time, double fixed) {
  const Schedule* schedule = schedule_of(schedules, key);
  return schedule != nullptr ? schedule->at(time) : fixed;
}

std::vector<double> step_times(const Schedules& schedules) {
  std::vector times{0.0};
  for (const Schedule& schedule : schedules) {
    for (const Schedule::Step& step : schedule.steps) times.push_back(step.time);
  }
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

}  // namespace airlens::model
