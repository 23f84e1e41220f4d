// What real sensors showed, from a table that is laid out like probes.csv or from a case's probes.
#pragma once

#include "formats/table.hpp"
#include "model/site.hpp"

namespace airlens::inverse {

inline constexpr std::size_t max_sensors = 100;
inline constexpr std::uintmax_t max_readings_bytes = 50'000'000;

struct Sensor {
  model::Probe probe;
  std::vector<double> values;   ///< volume fractions, at least one
  std::vector<double> times{};  ///< s, never falling; empty if the gas is steady
};

struct Readings {
  std::vector<Sensor> sensors;  ///< all with times, or none
  model::Warnings warnings{};
  double last_digit = 0;  ///< the most that one stands for in a cell that says zero

  bool are_timed() const { return !sensors.empty() && !sensors.front().times.empty(); }
  double last_time() const;
  double highest() const;
};

/// A column belongs to the probe whose name it has. What is amiss is an InputError.
Readings readings_in(const formats::Table& table, const model::Case& study);

/// The same, and its times may be dates, in any way that a log's may. Errors name the file.
Readings read_readings(const std::filesystem::path& file, const model::Case& study);

/// Of the probes that have a `reading`, if any.
Readings readings_of(const model::Case& study);

}  // namespace airlens::inverse
