// A gas logger's readings, from a file as the logger saves it. docs/fit.md lists the habits.
#pragma once

#include <filesystem>
#include <vector>

#include "formats/logs/stamp.hpp"

namespace airlens::logs {

inline constexpr std::size_t max_log_bytes = 100'000'000;
inline constexpr std::size_t max_log_lines = 1'000'000;
inline constexpr std::size_t max_log_cells = 20'000'000;
inline constexpr std::size_t max_log_columns = 500;
inline constexpr std::size_t max_channels = 64;

/// What the user says where the file does not.
struct Hints {
  std::optional<DateOrder> dates;
  std::optional<double> time_unit;   ///< s, of times that are bare numbers
  std::vector<std::string> columns;  ///< by heading, or by number from 1
  /// Readings at the top of a sensor's range stay, and such text as "OL" is refused.
  bool heeds_range = false;
};

/// One sensor.
struct Channel {
  std::string name;
  bool is_co2 = false;
  bool names_co2 = false;      ///< the heading says so; else its levels only suggest it
  std::vector<double> values;  ///< volume fractions, one for each time; NaN where there is none
};

enum class TimeKind : std::uint8_t { elapsed, time_of_day, date };

struct Log {
  TimeKind kind = TimeKind::elapsed;
  std::vector<double> times;  ///< s since the first reading, rising, whatever the clock did
  std::vector<double> clock;  ///< s that the logger's clock showed at each; for a date, since 1970
  /// The readings before which the clock was reset, so that the time between is not known.
  std::vector<std::size_t> resets;
  bool days_in_doubt = false;  ///< the days between readings depend on the order of the dates
  std::vector<Channel> channels;
  std::vector<std::string> warnings;

  /// What the clock showed at any time.
  double clock_at(double time) const;

  /// That for people: "2024-03-05 14:20", "14:20" or "35 min".
  std::string describe(double time) const;
};

/// From a file's bytes. What cannot be read, or has two meanings that matter, is an InputError.
Log parse_log(std::string bytes, const Hints& hints = {});

/// Errors name the file.
Log read_log(const std::filesystem::path& file, const Hints& hints = {});

/// Whether a volume fraction is one at which sensors' ranges end, such as 5,000 or 9,999 ppm.
bool is_top_of_range(double fraction);

/// The median. There must be a value.
double median_of(std::vector<double> values);

/// The median of the steps between `times`, whichever way they run; 0 if all are the same.
double usual_step(std::span<const double> times);

}  // namespace airlens::logs
