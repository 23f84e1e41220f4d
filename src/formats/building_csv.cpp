#include "formats/building_csv.hpp"

#include "base/units.hpp"
#include "formats/csv.hpp"

namespace airlens::formats {
namespace {

struct TimeColumn {
  std::string heading;
  std::function<double(double)> at;
};

TimeColumn gas_column(const std::string& name, fields::Curve curve) {
  return {name + "_ppm", [curve](double time) { return curve.at(time) / base::ppm; }};
}

void write_columns(const fields::BuildingResult& result, std::span<const TimeColumn> columns,
                   const base::Sink& put) {
  std::string text = "time_s";
  for (const TimeColumn& column : columns) text += ',' + text_cell(column.heading);
  put(text + '\n');
  const auto write_row = [&](const fields::GasReading& reading) {
    text = result.given.is_transient() ? fmt::format("{:.10g}", reading.time) : "";
    for (const TimeColumn& column : columns)
      text += fmt::format(",{:.10g}", column.at(reading.time) + 0.0);
    put(text + '\n');
  };
  result.given.transport ? fields::for_each_reading(*result.space(0).gas, write_row)
                         : write_row({});
}

}  // namespace

void write_spaces_csv(const fields::BuildingResult& result, const base::Sink& put) {
  std::vector<TimeColumn> columns;
  for (std::size_t gas = 0; gas < result.gases.size() && result.given.transport; ++gas) {
    for (std::size_t space = 0; space < result.plan.size(); ++space) {
      const fields::Result& own = result.gases[gas].spaces[space];
      columns.push_back(
          gas_column(result.plan.name(space) + (gas > 0 ? '_' + own.solved.gas.name : ""),
                     own.gas->timeline[fields::Series::mean]));
    }
  }
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    columns.push_back({result.plan.name(space) + "_pressure_pa", [&result, space](double time) {
                         return std::prev(std::ranges::upper_bound(result.spells, time, {},
                                                                   &fields::Spell::begin))
                             ->pressures[space];
                       }});
  }
  write_columns(result, columns, put);
}

void write_probes_csv(const fields::BuildingResult& result, const base::Sink& put) {
  if (!result.given.transport) return put("time_s\n");
  std::vector<TimeColumn> columns(result.given.probes.size());
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    const std::vector<std::size_t>& probes = result.plan.contents[space].probes;
    for (std::size_t k = 0; k < probes.size(); ++k)
      columns[probes[k]] = gas_column(result.given.probes[probes[k]].name,
                                      result.space(space).gas->timeline.probe(k));
  }
  columns.push_back({"ppm_room_mean", [&](double time) {
                       double held = 0;
                       double volume = 0;
                       for (const fields::Result& own : result.gases.front().spaces) {
                         held += own.domain().volume() *
                                 own.gas->timeline[fields::Series::mean].at(time);
                         volume += own.domain().volume();
                       }
                       return held / volume / base::ppm;
                     }});
  write_columns(result, columns, put);
}

}  // namespace airlens::formats
