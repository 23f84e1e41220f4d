#include "analysis/inverse/readings.hpp"

#include <numeric>

#include "base/amount.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/gas_amounts.hpp"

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

bool is_in_ppm(const Heading& heading) {
  return base::lower_case(heading.name).ends_with(ppm_suffix);
}

/// "time_s", "time [min]" and the like.
std::optional<Column> find_time(std::span<const Heading> headings) {
  for (std::size_t k = 0; k < headings.size(); ++k) {
    const std::string name = base::lower_case(headings[k].name);
    std::string unit = headings[k].unit;
    if (name == "time_s" || name == "time_min" || name == "time_h") {
      unit = name.substr(name.find('_') + 1);
    } else if (name != "time" && name != "t") {
      continue;
    }
    return Column{k, base::in_context(headings[k].name, [&] {
                    return base::parse_quantity("1 " + unit, base::Dimension::time);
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
  if (is_same(heading.name, name + std::string(ppm_suffix)))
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
void check_range(std::span<const std::pair<double, std::size_t>> values_and_lines,
                 const model::Probe& probe, double highest) {
  for (const auto& [value, line] : values_and_lines) {
    if (value <= 1 && value >= -std::max(0.5 * highest, 10 * base::ppm)) continue;
    throw InputError("line {}: {} cannot have read {}; correct the unit, or empty the cell", line,
                     base::in_quotes(probe.name), base::describe_concentration(value));
  }
}

Sensor read_sensor(const formats::Table& table, const Column& column, const model::Probe& probe,
                   std::span<const double> times, std::span<const std::size_t> order,
                   std::vector<std::pair<double, std::size_t>>& values_and_lines) {
  Sensor sensor{.probe = probe};
  for (const std::size_t r : order) {
    const auto value = table.number(table.rows()[r], column.number, "");
    if (!value) continue;
    sensor.values.push_back(*value * column.factor);
    values_and_lines.emplace_back(sensor.values.back(), table.rows()[r].line);
    if (!times.empty()) sensor.times.push_back(times[r]);
  }
  return sensor;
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
    if (is_in_ppm(heading) || base::equal_ignoring_case(heading.unit, "ppm")) {
      throw InputError(
          "the column {} is of no probe; add a [[probe]] of that name to the case, or remove the "
          "column",
          base::in_quotes(heading.text()));
    }
    if (heading.name.find('_') == base::npos)  // probes.csv's other columns all have one.
      warnings.push_back(fmt::format("The column {} is of no probe, and is not used.",
                                     base::in_quotes(heading.text())));
  }
}

}  // namespace

double Readings::last_time() const {
  double last = 0;
  for (const Sensor& sensor : sensors) last = std::max(last, sensor.times.back());
  return last;
}

double Readings::highest() const {
  double most = 0;
  for (const Sensor& sensor : sensors) most = std::max(most, std::ranges::max(sensor.values));
  return most;
}

Readings readings_in(const formats::Table& table, const model::Case& study) {
  const std::vector<Heading>& headings = table.headings();
  std::vector<bool> is_used(headings.size());
  std::vector<std::pair<const model::Probe*, Column>> columns;
  Readings readings;
  const auto note_silent = [&](const model::Probe& probe) {
    readings.warnings.push_back(
        fmt::format("The probe {} has no readings.", base::in_quotes(probe.name)));
  };
  for (const model::Probe& probe : study.probes) {
    if (const auto column = find_sensor(headings, probe, study)) {
      is_used[column->number] = true;
      columns.emplace_back(&probe, *column);
      check_count(columns.size());
    } else {
      note_silent(probe);
    }
  }
  const std::optional<Column> time = find_time(headings);
  if (time) is_used[time->number] = true;
  check_others(table, is_used, readings.warnings);
  const std::vector<double> times = read_times(table, time);
  std::vector<std::size_t> order(table.rows().size());
  std::iota(order.begin(), order.end(), 0);
  if (!times.empty()) std::ranges::stable_sort(order, {}, [&](std::size_t r) { return times[r]; });
  std::vector<std::vector<std::pair<double, std::size_t>>> cells;
  for (const auto& [probe, column] : columns) {
    std::vector<std::pair<double, std::size_t>> own;
    Sensor sensor = read_sensor(table, column, *probe, times, order, own);
    if (sensor.values.empty()) {
      note_silent(*probe);
      continue;
    }
    readings.sensors.push_back(std::move(sensor));
    cells.push_back(std::move(own));
  }
  if (readings.sensors.empty())
    throw InputError(
        "no column has readings of a [[probe]] of the case; head each as NAME_ppm, as probes.csv "
        "does");
  const double highest = readings.highest();
  for (std::size_t s = 0; s < cells.size(); ++s)
    check_range(cells[s], readings.sensors[s].probe, highest);
  return readings;
}

Readings read_readings(const std::filesystem::path& file, const model::Case& study) {
  return base::in_context(file.string(), [&] {
    std::error_code unknown;
    if (const auto bytes = std::filesystem::file_size(file, unknown);
        !unknown && bytes > max_readings_bytes)
      throw InputError("it has over {} MB; keep fewer rows", max_readings_bytes / 1'000'000);
    return readings_in(formats::Table::read(file), study);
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
