// Settings that change over time.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace airlens::model {

inline constexpr std::size_t max_schedule_steps = 1000;

/// Each value holds until the next time. The first is at time 0.
struct Schedule {
  struct Step {
    double time = 0;   ///< s
    double value = 0;  ///< SI; a flag is 0 or 1
    bool operator==(const Step&) const = default;
  };

  std::string key;  ///< of the case file
  std::vector<Step> steps;

  double at(double time) const;
  double highest() const;
  bool operator==(const Schedule&) const = default;
};

/// Those of one item. A key that has one holds its highest value.
using Schedules = std::vector<Schedule>;

/// Null if the key has none.
const Schedule* schedule_of(const Schedules& schedules, std::string_view key);

/// The key's value at that time, which is `fixed` if it has no schedule.
double value_at(const Schedules& schedules, std::string_view key, double time, double fixed);

/// The times at which any of them has a step, and 0, in order and each once.
std::vector<double> step_times(const Schedules& schedules);

}  // namespace airlens::model
