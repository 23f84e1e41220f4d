#include "formats/logs/channels.hpp"

#include <cmath>
#include <ranges>

#include "base/units.hpp"
#include "capture/scan/table_layout.hpp"
#include "formats/cell_habits.hpp"
#include "formats/logs/labels.hpp"
#include "formats/logs/values.hpp"

namespace airlens::logs {
namespace {

using base::InputError;
using base::ppm;

bool names_co2(std::string_view heading) {
  return has_word(heading,
                  "co2* co\u2082* eco2 dioxide carbondioxide kohlendioxid kohlenstoffdioxid "
                  "dioxyde di\u00F3xido carbonica kooldioxide koolstofdioxide koldioxid "
                  "\u4E8C\u9178\u5316\u70AD\u7D20* \u4E8C\u6C27\u5316\u78B3*") &&
         !has_word(heading, "sulfur sulphur nitrogen chlorine");
}

/// As a volume fraction. A percentage is a gas only where something else says so.
std::optional<double> unit_of(std::string_view text, bool is_gas) {
  if (has_word(text, "ppm ppmv co2ppm") || text.ends_with("ppm")) return ppm;
  if (has_word(text, "ppb ppbv")) return 1e-9;
  if (text.find('%') != base::npos && (is_gas || has_word(text, "vol"))) return base::percent;
  return std::nullopt;
}

/// "desk" from "desk_ppm", and "CO2" from "CO2, ppm (LGR S/N: 1)".
std::string short_name(std::string_view heading) {
  if (heading.starts_with("ppm_")) return std::string(heading.substr(4));
  std::string name(heading.substr(0, heading.find("(LGR")));
  for (const std::string_view unit : {"ppmv", "ppm", "ppb"}) {
    const std::size_t at = base::lower_case(name).rfind(unit);
    if (at == base::npos) continue;
    const std::size_t begin = name.find_last_not_of(" ,_/([", at - 1) + 1;
    const std::size_t end = std::min(name.find_first_not_of(" )]", at + unit.size()), name.size());
    if (at > 0) name.replace(begin, end - begin, " ");
    break;
  }
  return std::string(base::trimmed(name));
}

struct Column {
  std::size_t number = 0;
  std::string_view sample;  ///< a cell that holds a number
  double middle = 0;        ///< of the first such cells
};

std::vector<Column> columns_of_numbers(const Sheet& sheet, const Times& times) {
  std::vector<Column> columns;
  for (std::size_t k = 0; k < sheet.headings.size(); ++k) {
    if (k == times.column) continue;
    Column column{.number = k};
    std::vector<std::string_view> cells;
    for (std::size_t row = 0; row < sheet.rows.size() && cells.size() < 200; ++row) {
      const std::string_view cell = cell_of(sheet.rows[row], k);
      if (cell.empty() || std::isnan(times.clock[row])) continue;
      const auto value = scan::parse_cell(without_unit(cell));
      if (value && std::isfinite(*value)) cells.push_back(column.sample = cell);
    }
    std::vector<double> values = read_column(cells, false);
    std::erase_if(values, [](double value) { return std::isnan(value); });
    if (values.empty()) continue;
    column.middle = median_of(values);
    columns.push_back(column);
  }
  return columns;
}

std::string titles_of(const Sheet& sheet, std::span<const Column> columns) {
  std::string titles;
  for (const Column& column : columns.first(std::min<std::size_t>(columns.size(), 12)))
    titles += (titles.empty() ? "" : ", ") + sheet.title(column.number);
  return titles;
}

Column named_column(const Sheet& sheet, std::span<const Column> columns, const std::string& name) {
  for (const bool in_full : {true, false}) {
    std::vector<Column> found;
    std::ranges::copy_if(columns, std::back_inserter(found), [&](const Column& column) {
      const std::string& heading = sheet.headings[column.number];
      if (!in_full) return base::lower_case(heading).find(base::lower_case(name)) != base::npos;
      return name == std::to_string(column.number + 1) ||
             base::equal_ignoring_case(heading, name) ||
             base::equal_ignoring_case(short_name(heading), name);
    });
    if (found.size() == 1) return found[0];
    if (found.empty()) continue;
    throw InputError("--column: {} could be any of {}; give its number, counting from 1",
                     base::in_quotes(name), titles_of(sheet, found));
  }
  throw InputError("--column: no column of numbers is called {}; there are {}",
                   base::in_quotes(name), titles_of(sheet, columns));
}

std::vector<Column> likely_columns(const Sheet& sheet, const std::vector<Column>& all,
                                   std::vector<std::string>& warnings) {
  const auto heading = [&](const Column& column) { return sheet.headings[column.number]; };
  std::vector<Column> gases = all;
  std::erase_if(gases, [&](const Column& column) {
    return !names_co2(heading(column)) && !unit_of(heading(column), false) &&
           !unit_of(column.sample, false);
  });
  if (gases.empty()) {
    gases = all;
    std::erase_if(gases, [&](const Column& column) {
      if (has_word(heading(column), "conc* tracer")) return false;
      if (names_time(heading(column))) return true;
      if (has_word(heading(column), "temp* hum* rh press* hpa mbar lux")) return true;
      if (sheet.is_named) return all.size() > 1 || heading(column).empty();
      return all.size() > 1 && column.middle < 300;
    });
    if (gases.size() == 1) return gases;
    throw InputError(
        "no heading names CO2 or has the unit ppm; choose a column with --column, from {}",
        titles_of(sheet, all));
  }
  const auto leave_out = [&](std::string_view words) {
    std::vector<Column> kept;
    std::vector<Column> others;
    for (const Column& gas : gases) (has_word(heading(gas), words) ? others : kept).push_back(gas);
    if (!kept.empty()) gases = kept;
    return kept.empty() ? "" : titles_of(sheet, others);
  };
  if (std::ranges::any_of(gases, [&](const Column& gas) { return names_co2(heading(gas)); }))
    leave_out("voc* tvoc* bvoc co no no2 nox o3 so2 ch4 nh3 h2s hcho formaldehyde monoxide ppb");
  leave_out("alarm* limit* threshold setpoint status min max minimum maximum");
  leave_out("eco2");
  if (std::ranges::count(sheet.headings, "ppm_room_mean") > 0) {  // Airlens's own probes.csv.
    const auto is_mean = [&](const Column& gas) { return heading(gas).starts_with("ppm_"); };
    if (!std::ranges::all_of(gases, is_mean)) std::erase_if(gases, is_mean);
    gases.resize(is_mean(gases[0]) ? 1 : gases.size());
  } else if (const std::string outdoors = leave_out("outdoor* outside aussen* au\u00DFen* co2ext*");
             !outdoors.empty()) {
    warnings.push_back(fmt::format(
        "{} seems to be outdoors, and is left out. Its level is the one for --background.",
        outdoors));
  }
  return gases;
}

Channel read_channel(const Sheet& sheet, const Times& times, const Column& column,
                     const Hints& hints, std::vector<std::string>& warnings) {
  const std::string& heading = sheet.headings[column.number];
  Channel channel{.name = short_name(heading), .is_co2 = names_co2(heading)};
  channel.names_co2 = channel.is_co2;
  if (channel.name.empty()) channel.name = fmt::format("column {}", column.number + 1);
  if (has_word(heading, "mg ug \u00B5g \u03BCg lel lfl") && !unit_of(heading, false)) {
    throw InputError("{} is not by volume; save it in ppm, ppb or %", sheet.title(column.number));
  }
  auto unit = unit_of(heading, true);
  if (!unit) unit = unit_of(column.sample, true);
  const std::vector<std::string_view> cells = sheet.cells_in(column.number);
  channel.values = read_column(cells, channel.is_co2 && unit == ppm);
  const auto is_text = [&](std::size_t row) {
    return std::isnan(channel.values[row]) && !std::isnan(times.clock[row]) && !cells[row].empty();
  };
  const auto rows = std::views::iota(std::size_t{0}, cells.size());
  for (const std::size_t row : rows) {
    if (!hints.heeds_range || !is_text(row) || formats::is_gap(cells[row])) continue;
    throw InputError(
        "line {}: {} of {} is no number, and may mean more gas than the sensor can show; write the "
        "top of its range, or empty the cell",
        sheet.rows[row].line, base::in_quotes(cells[row]), base::in_quotes(channel.name));
  }
  if (const auto first = std::ranges::find_if(rows, is_text); first != rows.end()) {
    warnings.push_back(
        fmt::format("Cells of {} that hold no number count as missing: {}, such as {} on line {}.",
                    base::in_quotes(channel.name), std::ranges::count_if(rows, is_text),
                    base::in_quotes(cells[*first]), sheet.rows[*first].line));
  }
  const auto count = [&](double low, double high) {
    return std::ranges::count_if(channel.values, [&](double value) {
      return value * unit.value_or(ppm) > low * ppm && value * unit.value_or(ppm) <= high * ppm;
    });
  };
  const bool is_like_air = count(300, 10'000) > 50 * count(1, 300);
  if (!unit && channel.is_co2 && count(10, 1e6) == 0 && count(0.03, 10) > 0) {
    unit = base::percent;
    warnings.push_back(fmt::format("The readings in {} have no unit, and are taken as percent.",
                                   sheet.title(column.number)));
  }
  if (!unit && !(channel.is_co2 && count(100, 1e6) > 0)) {
    warnings.push_back(
        fmt::format("The readings in {} have no unit, and are taken as ppm of a gas.",
                    sheet.title(column.number)));
  }
  channel.is_co2 = (channel.is_co2 && (unit || count(100, 1e6) > 0)) || is_like_air;
  drop_false_readings(channel, unit.value_or(ppm), hints.heeds_range, warnings);
  for (double& value : channel.values) value *= unit.value_or(ppm);
  return channel;
}

void check_channel_count(std::size_t channels, std::size_t rows) {
  if (channels > max_channels)
    throw InputError("the log has over {} sensors; choose some with --column", max_channels);
  if (channels * rows > max_log_cells)
    throw InputError("the log has over {} cells; split it", max_log_cells);
}

}  // namespace

std::vector<Channel> read_channels(const Sheet& sheet, const Times& times, const Hints& hints,
                                   std::vector<std::string>& warnings) {
  const std::vector<Column> all = columns_of_numbers(sheet, times);
  if (all.empty()) throw InputError("no row has both a time and a reading");
  std::vector<Column> chosen;
  for (const std::string& name : hints.columns) {
    const Column column = named_column(sheet, all, name);
    if (std::ranges::count(chosen, column.number, &Column::number) == 0) chosen.push_back(column);
  }
  if (chosen.empty()) chosen = likely_columns(sheet, all, warnings);
  check_channel_count(chosen.size(), sheet.rows.size());
  std::vector<Channel> channels;
  for (const Column& column : chosen) {
    Channel channel = read_channel(sheet, times, column, hints, warnings);
    if (std::ranges::count(channels, channel.name, &Channel::name) > 0)
      channel.name += fmt::format(" (column {})", column.number + 1);
    channels.push_back(std::move(channel));
  }
  return channels;
}

bool part_by_sensor(const Sheet& sheet, const Times& times, std::vector<Channel>& channels,
                    std::vector<std::string>& warnings) {
  for (const std::size_t column : label_columns(sheet, times)) {
    const std::string& heading = sheet.headings[column];
    if (names_co2(heading) || unit_of(heading, true) ||
        has_word(heading, "temp* hum* rh status state occupancy batt*"))
      continue;
    const LabelledRows rows = rows_by_label(sheet, times, column);
    if (rows.size() < 2) continue;
    if (!names_sensor(heading) || rows.contains("")) {
      if (std::ranges::none_of(channels, [&](auto& one) { return take_turns(rows, one); }))
        continue;
      warnings.push_back(fmt::format(
          "The readings jump to and fro with the labels in {}, so each is taken as a sensor.",
          sheet.title(column)));
    }
    check_channel_count(rows.size() * channels.size(), sheet.rows.size());
    std::vector<Channel> parted;
    for (const Channel& channel : channels) {
      for (const auto& [sensor, own] : rows) {
        std::string name = sensor.empty() ? "no label" : formats::as_utf8(sensor.substr(0, 100));
        if (channels.size() > 1) name += ' ' + channel.name;
        std::vector values(sheet.rows.size(), std::nan(""));
        for (const std::size_t row : own) values[row] = channel.values[row];
        parted.push_back({std::move(name), channel.is_co2, channel.names_co2, std::move(values)});
      }
    }
    channels = std::move(parted);
    return true;
  }
  return false;
}

}  // namespace airlens::logs
