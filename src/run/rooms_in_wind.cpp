#include "run/rooms_in_wind.hpp"

#include "base/units.hpp"
#include "model/decoupling.hpp"
#include "run/run.hpp"
#include "solvers/facade_pressures.hpp"
#include "solvers/network/airflow.hpp"
#include "solvers/room_tables.hpp"

namespace airlens::run {
namespace {

// docs/wind.md has the comparison behind these.
constexpr double most_porosity = 0.05;  // Of a wall.
constexpr double least_cp_range = 0.15;
constexpr double most_disagreement = 0.2;

fields::NamedTable& table_named(fields::Air& air, std::string_view name) {
  return *std::ranges::find(air.tables, name,
                            [](const fields::NamedTable& t) { return t.label.name; });
}

void add_column(fields::NamedTable& table, fields::Label label, const auto& value_of_row) {
  table.columns.push_back(std::move(label));
  for (std::size_t row = 0; row < table.rows.size(); ++row)
    table.rows[row].values.push_back(value_of_row(row));
}

/// Puts the `decoupled` column of that name beside the coupled one.
void set_beside(fields::Air& air, const fields::NamedTable& decoupled, std::string_view name) {
  const auto column = std::ranges::find(decoupled.columns, name, &fields::Label::name);
  const auto place = static_cast<std::size_t>(column - decoupled.columns.begin());
  add_column(table_named(air, decoupled.label.name),
             {"decoupled_" + column->name, column->title + ", decoupled", column->unit},
             [&](std::size_t row) { return decoupled.rows[row].values[place]; });
}

void note_disagreement(fields::Air& air) {
  const fields::NamedTable& spaces = table_named(air, "spaces");
  const auto place_of = [&](std::string_view name) {
    return std::ranges::find(spaces.columns, name, &fields::Label::name) - spaces.columns.begin();
  };
  for (const auto& [name, values] : spaces.rows) {
    const double coupled = values.begin()[place_of("outdoor_air_m3_h")];
    const double decoupled = values.begin()[place_of("decoupled_outdoor_air_m3_h")];
    if (std::abs(decoupled - coupled) <= most_disagreement * coupled + 1) continue;
    air.warnings.push_back(
        fmt::format("Decoupling fails for {}: the pressures on the sealed building give it {} m3/h "
                    "of outdoor air, and "
                    "the coupled solve {} m3/h. Rely on the coupled flow.",
                    base::in_quotes(name), base::rounded(decoupled), base::rounded(coupled)));
  }
}

void check_are_indoors(const model::Building& building, const fields::Result& sealed) {
  for (std::size_t space = 0; space < building.size(); ++space) {
    const room::Room& room = building.room(space);
    const geometry::Segment wall = room.walls().front();
    const Vec3 within = at_height(0.5 * (wall.from + wall.to) + 0.3 * left_of(wall.direction()),
                                  room.floor_z + room.height / 2);
    if (!sealed.domain().locate_in_air(within)) continue;
    throw base::InputError("space {}: {} is in the open air; move the space into a building",
                           base::in_quotes(building.name(space)), base::describe(within));
  }
}

double porosity_at(const model::Building& building, const model::Link& link,
                   std::span<const std::optional<double>> coefficients) {
  double open = 0;
  for (const std::size_t other : building.contents[link.from].links) {
    const model::Link& own = building.links[other];
    if (coefficients[other] && dot(own.outward, link.outward) > 0.9)
      open += own.size.x * own.size.y;
  }
  const room::Room& room = building.room(link.from);
  double wall = link.is_level() ? room.floor_area() : 0;
  for (const geometry::Segment& edge : room.walls()) {
    if (dot(left_of(edge.direction()), plan(link.outward)) < -0.9)
      wall += edge.length() * room.height;
  }
  return open / wall;
}

}  // namespace

fields::Result solve_sealed(const fields::Result& known, const base::Progress& progress,
                            const solvers::Engine& engine) {
  fields::Result bare{.solved = model::sealed_case(known.solved)};
  if (known.solved.outdoors() != nullptr) bare.site = known.site;
  solvers::Job job = job_for(progress);
  job.is_aside = true;
  fields::Result sealed = engine.solve(std::move(bare), job);
  fields::check_result(sealed);
  return sealed;
}

std::vector<fields::Caveat> decoupling_doubts(const model::Building& building,
                                              std::span<const std::optional<double>> coefficients) {
  std::vector<fields::Caveat> doubts;
  std::vector<double> open;
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    const model::Link& link = building.links[k];
    const bool is_shut =
        link.kind == model::LinkKind::door && !*building.study.doors[link.item].open;
    if (!coefficients[k] || is_shut || link.kind == model::LinkKind::crack) continue;
    open.push_back(*coefficients[k]);
    const double porosity = porosity_at(building, link, coefficients);
    if (porosity <= most_porosity || !doubts.empty()) continue;
    doubts.push_back(
        {fmt::format(
             "{:.0f}% of the wall at {} is open, so the wind that blows through changes the "
             "pressures which drive it",
             100 * porosity, base::in_quotes(link.name)),
         "check the flow by a coupled solve, with the room as a [[space]] of a case outdoors"});
  }
  if (open.size() > 1 && std::ranges::max(open) - std::ranges::min(open) >= least_cp_range)
    return doubts;
  doubts.clear();
  if (open.empty()) return doubts;
  return {
      {"the wind presses about as hard on every opening, so gusts move more air than the mean "
       "pressures",
       "take the flow that the wind drives as a rough guess"}};
}

fields::Result with_decoupled_flows(fields::Result result, const base::Progress& progress,
                                    const solvers::Engine& engine) {
  const model::Wind& wind = result.solved.outdoors()->wind;
  if (wind.coupled && !result.outdoors)
    result.outdoors =
        std::make_shared<const fields::Result>(solve_sealed(result, progress, engine));
  const fields::Result& sealed = wind.coupled ? *result.outdoors : result;
  const model::Building building = model::make_building(model::indoor_case(result.solved));
  check_are_indoors(building, sealed);
  const auto coefficients = solvers::facade_coefficients(sealed, building, {});
  const fields::Spell spell = network::solve_airflow(
      building,
      solvers::with_wind_pressures(building, coefficients, norm(sealed.site->wind->velocity)),
      std::vector<double>(building.size()));
  fields::Air air = *result.air;
  const fields::NamedTable doors = solvers::door_table(building, spell.links);
  const fields::NamedTable spaces = solvers::space_table(building, spell.links, spell.pressures);
  if (wind.coupled) {
    for (const std::string_view name : {"forward_m3_h", "backward_m3_h"})
      set_beside(air, doors, name);
    for (const std::string_view name : {"pressure_pa", "outdoor_air_m3_h"})
      set_beside(air, spaces, name);
    note_disagreement(air);
    if (!sealed.air->convergence->converged)
      air.warnings.emplace_back(
          "The wind round the sealed buildings, which gives the decoupled flows, has not "
          "converged.");
  } else {
    air.tables.insert(air.tables.begin(), {doors, spaces});
    for (const auto& [cause, remedy] : decoupling_doubts(building, coefficients))
      air.warnings.push_back(
          fmt::format("{}. {}.", base::capitalised(cause), base::capitalised(remedy)));
  }
  fields::NamedTable facades{{"facades", "The wind on the sealed building", ""},
                             {{"cp", "Pressure coefficient", ""}}};
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    if (coefficients[k]) facades.rows.push_back({building.links[k].name, {*coefficients[k]}});
  }
  if (!facades.rows.empty()) air.tables.push_back(std::move(facades));
  result.air = std::make_shared<const fields::Air>(std::move(air));
  return result;
}

}  // namespace airlens::run
