#include "analysis/inverse/readings.hpp"

#include <numeric>

#include "base/amount.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "formats/cell_habits.hpp"
#include "formats/gas_amounts.hpp"
#include "formats/logs/log.hpp"

namespace airlens::inverse {
namespace {

using base::InputError;
using formats::Heading;

constexpr std::string_view ppm_suffix = "_ppm";
constexpr double latest_time = 1e10;  // s; it admits Unix times

struct Column {
  std::size_t number = 0;
  double factor = 1;  ///< to SI
};

/// "desk_ppm" or "Desk PPM".
bool is_in_ppm(const Heading& heading) {
  const std::string name = base::lower_case(heading.name);
  return name.ends_with(ppm_suffix) || name.ends_with(" ppm");
}

/// "time_s", "Time [min]", "elapsed h" and the like. With no unit it is in seconds.
std::optional<Column> find_time(std::span<const Heading> headings) {
  for (std::size_t k = 0; k < headings.size(); ++k) {
    const std::string_view name = headings[k].name;
    const std::size_t gap = std::min(name.find_first_of("_ "), name.size());
    const std::string suffix =
        base::lower_case(base::trimmed(name.substr(std::min(gap + 1, name.size()))));
    if (!formats::is_among(name.substr(0, gap), {"time", "t", "elapsed", "seconds", "timestamp"}) ||
        !formats::is_among(suffix, {"", "s", "min", "h"}))
      continue;
    return Column{k, base::in_context(headings[k].name, [&] {
                    return base::parse_quantity("1 " + (suffix.empty() ? headings[k].unit : suffix),
                                                base::Dimension::time);
                  })};
  }
  return std::nullopt;
}

/// The unit of the column if it is that of the probe: "desk_ppm", "desk [%LFL]" or "desk".
std::optional<std::string> unit_for(const Heading& heading, const std::string& probe,
                                    bool heeds_case) {
  const auto is_same = [&](std::string_view a, std::string_view b) {
    return heeds_case ? a == b : base::equal_ignoring_case(a, b);
  };
  const Heading bracketed = Heading::parse(probe);  // Such as "desk (north)".
  const std::string name(base::trimmed(probe));
  if (is_same(heading.name, bracketed.name) && heading.unit == bracketed.unit) return "ppm";
  if (is_in_ppm(heading) &&
      is_same(heading.name.substr(0, heading.name.size() - ppm_suffix.size()), name))
    return heading.unit.empty() ? "ppm" : heading.unit;
  return is_same(heading.name, name) ? std::optional(heading.unit) : std::nullopt;
}

std::optional<Column> find_sensor(std::span<const Heading> headings, const model::Probe& probe,
                                  const model::Case& study) {
  std::optional<Column> found;
  const bool has_namesake = std::ranges::count_if(study.probes, [&](const model::Probe& other) {
                              return base::equal_ignoring_case(other.name, probe.name);
                            }) > 1;
  for (std::size_t k = 0; k < headings.size(); ++k) {
    const auto unit = unit_for(headings[k], probe.name, has_namesake);
    if (!unit) continue;
    if (found)
      throw InputError("two columns are for the probe {}; remove one", base::in_quotes(probe.name));
    found = {k, base::in_context(headings[k].name, [&] {
               return formats::parse_concentration("1 " + *unit, study);
             })};
  }
  return found;
}

/// One for each row, or none at all.
std::vector<double> read_times(const formats::Table& table, const std::optional<Column>& column) {
  std::vector<double> times;
  std::size_t blank_line = 0;
  for (std::size_t r = 0; column && r < table.rows().size(); ++r) {
    const formats::Record& row = table.rows()[r];
    if (const auto time = table.number(row, column->number, "")) {
      times.push_back(*time * column->factor);
      if (times.back() < 0 || times.back() > latest_time)
        throw InputError("line {}: the time must be from 0 to {:g} s", row.line, latest_time);
    } else if (blank_line == 0) {
      blank_line = row.line;
    }
  }
  if (!times.empty() && blank_line > 0) {
    throw InputError("line {} has no time; give every row one, or none if the gas is steady",
                     blank_line);
  }
  return times;
}

/// A sensor's zero wanders, so a value may be a little under it. A logger's mark for a fault, such
/// as -999, is far under.
void check_range(const Sensor& sensor, std::span<const std::size_t> lines, double highest) {
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const double value = sensor.values[k];
    if (value <= 1 && value >= -std::max(0.5 * highest, 10 * base::ppm)) continue;
    throw InputError("line {}: {} cannot have read {}; correct the unit, or empty the cell",
                     lines[k], base::in_quotes(sensor.probe.name),
                     base::describe_concentration(value));
  }
}

void check_count(std::size_t sensors) {
  if (sensors > max_sensors)
    throw InputError("{} sensors are over the limit of {}; leave some out", sensors, max_sensors);
}

/// Readings must not be lost to a slip in a name.
void check_others(const formats::Table& table, const std::vector<bool>& is_used,
                  model::Warnings& warnings) {
  for (std::size_t k = 0; k < is_used.size(); ++k) {
    const Heading& heading = table.headings()[k];
    if (is_used[k] || heading.name.empty()) continue;
    const std::string unit = base::lower_case(heading.unit);
    if (is_in_ppm(heading) || unit == "ppm" || unit == "ppb" || unit.ends_with("lfl") ||
        unit.ends_with("lel")) {
      throw InputError(
          "the column {} is of no probe; add a [[probe]] of that name to the case, or remove the "
          "column",
          base::in_quotes(heading.text()));
    }
    // probes.csv's other columns have their unit after an underscore.
    if (!unit.empty() || heading.name.find('_') == base::npos)
      warnings.push_back(fmt::format("The column {} is of no probe, and is not used.",
                                     base::in_quotes(heading.text())));
  }
}

std::string note_on_silent(const model::Probe& probe) {
  return fmt::format("The probe {} has no readings.", base::in_quotes(probe.name));
}

/// Which column is which.
struct Layout {
  Readings empty;               ///< its sensors have no values yet
  std::vector<Column> columns;  ///< one for each of those
  std::optional<Column> time;
  bool has_stamps = false;  ///< its times are dates or times of day
};

bool has_stamps_in(const formats::Table& table, std::size_t column) {
  const std::string_view cell = formats::Table::cell(table.rows().front(), column);
  return table.rows().size() > 1 && !table.is_numeric(column) &&
         std::ranges::count_if(cell, [](char c) { return c >= '0' && c <= '9'; }) > 2 &&
         cell.find(':') != base::npos;
}

Layout layout_of(const formats::Table& table, const model::Case& study) {
  const std::vector<Heading>& headings = table.headings();
  std::vector<bool> is_used(headings.size());
  Layout layout;
  for (const model::Probe& probe : study.probes) {
    const auto column = find_sensor(headings, probe, study);
    if (!column) {
      layout.empty.warnings.push_back(note_on_silent(probe));
      continue;
    }
    is_used[column->number] = true;
    layout.columns.push_back(*column);
    layout.empty.sensors.emplace_back().probe = probe;
    check_count(layout.columns.size());
  }
  for (std::size_t k = 0; k < headings.size(); ++k) {
    if (is_used[k] || !has_stamps_in(table, k)) continue;
    layout.has_stamps = true;
    is_used[k] = true;
  }
  if (!layout.has_stamps) layout.time = find_time(headings);
  if (layout.time) is_used[layout.time->number] = true;
  check_others(table, is_used, layout.empty.warnings);
  for (const Column& column : layout.columns) {
    const std::string_view cell = formats::Table::cell(table.rows().front(), column.number);
    if (cell.empty() || cell.find_first_not_of("0.,") != base::npos) continue;
    const std::size_t decimals =
        cell.size() - 1 - std::min(cell.find_first_of(".,"), cell.size() - 1);
    layout.empty.last_digit =
        std::max(layout.empty.last_digit, column.factor / std::pow(10, decimals));
  }
  return layout;
}

Readings without_silent(Readings readings) {
  for (const Sensor& sensor : readings.sensors) {
    if (sensor.values.empty()) readings.warnings.push_back(note_on_silent(sensor.probe));
  }
  std::erase_if(readings.sensors, [](const Sensor& sensor) { return sensor.values.empty(); });
  if (readings.sensors.empty())
    throw InputError(
        "no column has readings of a [[probe]] of the case; head each as NAME_ppm, as probes.csv "
        "does");
  return readings;
}

/// Time 0 is the first reading.
Readings readings_by_clock(std::string bytes, Layout layout) {
  if (layout.columns.empty()) return without_silent(std::move(layout.empty));
  logs::Hints hints;
  hints.heeds_range = true;
  for (const Column& column : layout.columns)
    hints.columns.push_back(std::to_string(column.number + 1));
  const logs::Log log = logs::parse_log(std::move(bytes), hints);
  if (!log.resets.empty() || log.days_in_doubt || log.channels.size() != layout.columns.size())
    throw InputError("its rows do not follow one clock beyond doubt; give the times as time_s");
  Readings readings = std::move(layout.empty);
  std::ranges::copy(log.warnings, std::back_inserter(readings.warnings));
  for (std::size_t s = 0; s < log.channels.size(); ++s) {
    for (std::size_t k = 0; k < log.times.size(); ++k) {
      if (std::isnan(log.channels[s].values[k])) continue;
      readings.sensors[s].values.push_back(log.channels[s].values[k]);
      readings.sensors[s].times.push_back(log.times[k]);
    }
  }
  return without_silent(std::move(readings));
}

}  // namespace

double Readings::last_time() const {
  double last = 0;
  for (const Sensor& sensor : sensors) last = std::max(last, sensor.times.back());
  return last;
}

double Readings::highest() const {
  double most = 0;
  for (const Sensor& sensor : sensors) {
    for (const double value : sensor.values) most = std::max(most, value);
  }
  return most;
}

Readings readings_in(const formats::Table& table, const model::Case& study) {
  Layout layout = layout_of(table, study);
  Readings readings = std::move(layout.empty);
  const std::vector<double> times = read_times(table, layout.time);
  std::vector<std::size_t> order(table.rows().size());
  std::iota(order.begin(), order.end(), 0);
  if (!times.empty()) std::ranges::stable_sort(order, {}, [&](std::size_t r) { return times[r]; });
  std::vector<std::vector<std::size_t>> lines(layout.columns.size());
  for (std::size_t s = 0; s < lines.size(); ++s) {
    for (const std::size_t r : order) {
      const auto value = table.number(table.rows()[r], layout.columns[s].number, "");
      if (!value) continue;
      readings.sensors[s].values.push_back(*value * layout.columns[s].factor);
      if (!times.empty()) readings.sensors[s].times.push_back(times[r]);
      lines[s].push_back(table.rows()[r].line);
    }
  }
  const double highest = readings.highest();
  for (std::size_t s = 0; s < lines.size(); ++s)
    check_range(readings.sensors[s], lines[s], highest);
  if (times.empty() && order.size() > 1)
    readings.warnings.emplace_back(
        "The rows have no times, so each sensor's readings are averaged.");
  return without_silent(std::move(readings));
}

Readings read_readings(const std::filesystem::path& file, const model::Case& study) {
  return base::in_context(file.string(), [&] {
    const formats::Table table = formats::Table::read(file, max_readings_bytes);
    Layout layout = layout_of(table, study);
    if (!layout.has_stamps) return readings_in(table, study);
    return readings_by_clock(base::read_file(file, max_readings_bytes), std::move(layout));
  });
}

Readings readings_of(const model::Case& study) {
  Readings readings;
  for (const model::Probe& probe : study.probes) {
    if (probe.reading) readings.sensors.push_back({probe, std::vector{*probe.reading}});
  }
  check_count(readings.sensors.size());
  return readings;
}

}  // namespace airlens::inverse
