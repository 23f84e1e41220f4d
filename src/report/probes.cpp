// What the probes read, and the solver's own tables.
#include "base/units.hpp"
#include "report/chapters.hpp"
#include "report/charts.hpp"
#include "report/html.hpp"

namespace airlens::report {
namespace {

using base::describe_duration;

std::string exposure_table(const fields::Result& result, const figures::GasFigures& figures) {
  const bool steady = result.gas->stationary;
  const bool limited = figures.over_limit || figures.flammable;
  Table table({{"Probe"},
               {steady ? "Concentration" : "At the end", Table::numeric},
               {"Measured", Table::numeric},
               {"Peak", Table::numeric},
               {"Of the LFL", Table::numeric},
               {"Peak at", Table::numeric},
               {"Mean over time", Table::numeric},
               {figures.over_limit ? "Exposure limit" : "Flammable limit"},
               {"Clear again", Table::numeric}});
  for (std::size_t p = 0; p < figures.probes.size(); ++p) {
    const figures::ProbeExposure& probe = figures.probes[p];
    const fields::Crossing& crossing = probe.crossing;
    const std::optional<double> reading = result.solved.probes[p].reading;
    Table::Cell verdict;
    if (limited)
      verdict = crossing.exceeded ? Table::Cell{"Over", "bad"} : Table::Cell{"Not reached"};
    if (crossing.reached_at) verdict.text += " from " + describe_duration(*crossing.reached_at);
    const std::string cleared = crossing.cleared_at   ? describe_duration(*crossing.cleared_at)
                                : crossing.reached_at ? "not by the end"
                                                      : "";
    table.add(
        {{result.solved.probes[p].name},
         {concentration(result.gas->readings.back().probes[p])},
         {reading ? concentration(*reading) : ""},
         {steady ? "" : concentration(probe.peak)},
         {figures.flammable ? number(100 * probe.peak / figures.flammable->limit.value) + "%" : ""},
         {probe.peak_time ? describe_duration(*probe.peak_time) : ""},
         {steady ? "" : concentration(probe.time_weighted)},
         verdict,
         {cleared}});
  }
  return table.html("Exposure at the probes");
}

std::string alarm_table(const model::Case& study, const figures::GasFigures& figures) {
  if (study.limits.alarms.empty()) return "";
  std::vector<Table::Cell> headings{{"Probe"}};
  for (const double level : study.limits.alarms) headings.push_back({"At " + concentration(level)});
  Table table(headings);
  for (std::size_t p = 0; p < figures.probes.size(); ++p) {
    std::vector<Table::Cell> row{{study.probes[p].name}};
    for (const auto& [exceeded, reached_at, cleared_at] : figures.probes[p].alarms) {
      row.push_back(exceeded
                        ? Table::Cell{reached_at ? "Sounds after " + describe_duration(*reached_at)
                                                 : "Sounds",
                                      "bad"}
                        : Table::Cell{"Silent"});
    }
    table.add(row);
  }
  return table.html("Alarms");
}

std::string air_table(const fields::Result& result) {
  if (result.air->model == model::FlowModel::network) return "";
  std::vector<Table::Cell> headings({{"Probe"},
                                     {"Position (m)"},
                                     {"Air speed", Table::numeric},
                                     {"Age of air", Table::numeric},
                                     {"Temperature", Table::numeric},
                                     {"Poisson's solution", Table::numeric}});
  std::vector<const fields::NamedField*> named;  // But for those in the table of comfort.
  for (const fields::NamedField& field : result.air->named) {
    if (result.solved.comfort && field.label.name != "pressure_pa") continue;
    named.push_back(&field);
    headings.push_back({field.label.title, Table::numeric});
  }
  Table table(std::move(headings));
  for (const model::Probe& probe : result.solved.probes) {
    const mesh::Location where = result.domain().locate(probe.at);
    const auto age = result.age_at(where);
    const auto kelvin = result.temperature_at(where);
    std::vector<Table::Cell> row(
        {{probe.name},
         {base::describe(probe.at)},
         {result.air->moves() ? quantity(norm(where.sample(result.air->velocities)), "m/s") : ""},
         {age          ? describe_duration(*age)
          : result.age ? "no supply reaches it"
                       : ""},
         {kelvin ? celsius(*kelvin) : ""},
         {result.poisson ? number(result.mesh->locate(probe.at).sample(result.poisson->values))
                         : ""}});
    for (const fields::NamedField* field : named)
      row.push_back({quantity(where.sample(field->values), base::typeset(field->label.unit))});
    table.add(row);
  }
  return table.html(result.gas ? "The air at the probes" : "");
}

}  // namespace

std::string probe_chapter(const fields::Result& result, const figures::Figures& figures) {
  if (!result.gas) return chapter("probes", "At the probes", air_table(result));
  return chapter("probes", result.gas->stationary ? "Concentrations" : "Concentrations over time",
                 gas_charts(result, figures) + exposure_table(result, *figures.gas) +
                     alarm_table(result.solved, *figures.gas) + air_table(result));
}

std::string table_chapters(const fields::Result& result) {
  std::string html;
  for (const fields::NamedTable& named : result.air->tables) {
    std::vector<Table::Cell> headings(1);
    for (const fields::Label& column : named.columns)
      headings.push_back({column.title, Table::numeric});
    Table table(std::move(headings));
    for (const auto& [name, values] : named.rows) {
      std::vector<Table::Cell> row{{name}};
      for (std::size_t k = 0; k < values.size(); ++k)
        row.push_back({quantity(values[k], base::typeset(named.columns[k].unit))});
      table.add(row);
    }
    html += chapter(named.label.name, named.label.title, table.html());
  }
  return html;
}

}  // namespace airlens::report
