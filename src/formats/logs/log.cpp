#include "formats/logs/log.hpp"

#include <cmath>

#include "base/files.hpp"
#include "base/units.hpp"
#include "formats/logs/channels.hpp"
#include "formats/logs/clock.hpp"
#include "formats/logs/stamp_columns.hpp"

namespace airlens::logs {
namespace {

/// Those that have a time and a reading. A row with no time is a footer, or else gets a warning.
std::vector<Row> timed_rows(const Sheet& sheet, const Times& times, Log& log) {
  std::vector<Row> rows;
  std::vector<std::size_t> untimed;
  for (std::size_t k = 0; k < sheet.rows.size(); ++k) {
    Row row{.clock = times.clock[k],
            .time = times.clock[k] - (times.zones.empty() ? 0 : times.zones[k]),
            .line = sheet.rows[k].line};
    for (const Channel& channel : log.channels) row.values.push_back(channel.values[k]);
    if (std::isnan(row.time)) {
      const bool has_value =
          !std::ranges::all_of(row.values, [](double v) { return std::isnan(v); });
      if (has_value &&
          cell_of(sheet.rows[k], times.column).find_first_of("0123456789") != base::npos)
        untimed.push_back(k);
    } else {
      rows.push_back(std::move(row));
    }
  }
  if (untimed.empty()) return rows;
  const formats::Record& first = sheet.rows[untimed[0]];
  const std::string fault =
      fmt::format("{} rows have a time that cannot be read, such as {} on line {}", untimed.size(),
                  base::in_quotes(cell_of(first, times.column)), first.line);
  if (untimed.size() > 5 + rows.size() / 10)
    throw base::InputError("{}; write them like 2024-03-05 14:20", fault);
  log.warnings.push_back(fault + ". They are left out.");
  return rows;
}

}  // namespace

double Log::clock_at(double time) const {
  const auto after = std::upper_bound(times.begin() + 1, times.end(), time + 1e-6);
  const auto k = static_cast<std::size_t>(after - times.begin()) - 1;
  return clock[k] + time - times[k];
}

std::string Log::describe(double time) const {
  if (kind == TimeKind::elapsed) return base::describe_duration(clock_at(time));
  const std::string text = iso_text(clock_at(time));
  return (kind == TimeKind::date ? text.substr(0, 10) + ' ' : "") + text.substr(11, 5);
}

Log parse_log(std::string bytes, const Hints& hints) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw base::InputError(
        "this is a workbook, an archive or a logger's own file; export it as CSV");
  const std::string text = base::decode_text(std::move(bytes));
  if (static_cast<std::size_t>(std::ranges::count(text, '\n')) > max_log_lines)
    throw base::InputError("the log has over {} lines; split it", max_log_lines);
  Sheet sheet = find_sheet(text);
  join_stamp_columns(sheet);
  Log log;
  const Times times = read_times(sheet, hints, log.warnings);
  log.kind = times.kind;
  log.days_in_doubt = times.days_in_doubt;
  log.channels = read_channels(sheet, times, hints, log.warnings);
  const bool mixes_sensors = part_by_sensor(sheet, times, log.channels, log.warnings);
  std::vector<Row> rows = timed_rows(sheet, times, log);
  const bool heads_zone = has_word(sheet.headings[times.column], "gmt utc");
  mend_clock(rows, {times.kind, !times.zones.empty(), heads_zone, mixes_sensors}, log.warnings);
  if (rows.size() < 2) {
    throw base::InputError("all readings have the same time in {}; a log needs the time of each",
                           sheet.title(times.column));
  }
  for (Channel& channel : log.channels) channel.values.clear();
  for (const Row& row : rows) {
    const double time = row.time - rows[0].time;
    if (!log.times.empty() && time <= log.times.back()) continue;  // Lost to rounding.
    if (row.follows_reset) log.resets.push_back(log.times.size());
    log.times.push_back(time);
    log.clock.push_back(row.clock);
    for (std::size_t k = 0; k < row.values.size(); ++k)
      log.channels[k].values.push_back(row.values[k]);
  }
  return log;
}

Log read_log(const std::filesystem::path& file, const Hints& hints) {
  return base::in_context(file.string(),
                          [&] { return parse_log(base::read_file(file, max_log_bytes), hints); });
}

double median_of(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return values.size() % 2 == 1 ? *middle
                                : (*middle + *std::max_element(values.begin(), middle)) / 2;
}

double usual_step(std::span<const double> times) {
  std::vector<double> steps;
  for (std::size_t k = 1; k < times.size(); ++k) {
    if (times[k] != times[k - 1]) steps.push_back(std::abs(times[k] - times[k - 1]));
  }
  return steps.empty() ? 0 : median_of(std::move(steps));
}

}  // namespace airlens::logs
