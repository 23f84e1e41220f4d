#include "app/ui/digest.hpp"

#include "analysis/verdict/findings.hpp"
#include "app/ui/terminal.hpp"
#include "base/units.hpp"
#include "model/outdoor_site.hpp"
#include "solvers/grid_plan.hpp"
#include "solvers/octree_plan.hpp"

namespace airlens::ui {
namespace {

using base::rounded;

std::string row(std::string_view name, std::string_view text) {
  return fmt::format("{:<9} {}\n", name, text);
}

std::string in_ppm(double fraction) { return rounded(fraction / base::ppm, 4) + " ppm"; }

std::string corners_of(const geometry::Ring& ring) {
  std::string text;
  for (const Vec2 corner : ring) {
    const auto centimetres = [](double value) { return std::round(100 * value) / 100 + 0.0; };
    text += fmt::format("{}({:.2f}, {:.2f})", text.empty() ? "" : " ", centimetres(corner.x),
                        centimetres(corner.y));
  }
  return text;
}

std::string room_rows(const model::Site& site) {
  const room::Room& room = site.room;
  std::string text;
  if (site.frame) {
    text += row("Scan", fmt::format("read with up = {} and unit = {}", site.frame->up_name(),
                                    room::unit_names[site.frame->unit]));
  }
  const std::size_t pillars = room.holes.size();
  return text + row("Room", fmt::format("{:.2f} m2, {:.2f} m high, {:.1f} m3 of air; {} walls{}",
                                        room.floor_area(), room.height, room.air_volume(),
                                        room.outline.size(),
                                        pillars == 0 ? ""
                                                     : fmt::format(", {} pillar{}", pillars,
                                                                   pillars > 1 ? "s" : "")));
}

std::string site_rows(const fields::Result& result) {
  const std::optional<model::Wind>& wind = result.site->wind;
  if (!wind) return room_rows(*result.site);
  const room::Room& box = result.site->room;
  const auto walls = box.walls();
  return row("Site", fmt::format("{} m along the wind, {} m across and {} m high; blockage {:.1f}%",
                                 rounded(walls[0].length()), rounded(walls[1].length()),
                                 rounded(box.height), 100 * result.site->blockage)) +
         row("Wind",
             fmt::format("{}; roughness {:g} m", model::describe_wind(*wind), wind->roughness));
}

std::string on_flow(const fields::Result& result) {
  const fields::Air& air = *result.air;
  if (!air.moves()) return "still: the room is sealed";
  const std::string supply =
      !result.site->is_enclosed()
          ? ""
          : fmt::format(" {} m3/h, {} changes an hour,", rounded(air.supply * base::hour, 4),
                        rounded(air.air_changes_per_hour));
  return fmt::format("{} flow,{} up to {} m/s", model::flow_models[air.model], supply,
                     rounded(air.max_speed, 2));
}

std::string air_rows(const fields::Result& result) {
  const fields::Air& air = *result.air;
  std::string text = row("Air", on_flow(result));
  if (const std::string_view note = fields::note_on(air.model); air.moves() && !note.empty())
    text += row("Model", fmt::format("{}; use navier-stokes for those", note));
  if (air.convergence && air.convergence->converged) {
    const std::string state =
        air.averaging ? fields::describe_swings(result)
                      : fmt::format("steady after {} iterations", air.convergence->iterations);
    text +=
        row("Model", fmt::format("turbulence {}; {}",
                                 model::turbulence_models[result.solved.flow.turbulence], state));
  }
  if (!air.temperatures.empty()) {
    const auto [low, high] = std::ranges::minmax(air.temperatures);
    text += row("Heat",
                fmt::format("{:.1f} C on average, from {:.1f} to {:.1f} C",
                            result.domain().integral(air.temperatures) / result.domain().volume() -
                                base::freezing,
                            low - base::freezing, high - base::freezing));
  }
  if (result.age || result.gas) {
    text += row("Mixing", fmt::format("diffusivity {} m2/s, {}", rounded(result.diffusivity),
                                      result.solved.gas.diffusivity ? "as given"
                                      : air.model == model::FlowModel::navier_stokes
                                          ? "the mean of the flow's own"
                                          : "estimated from room size and air changes"));
  }
  if (result.age && result.site->is_enclosed()) {
    text += row("Age", fmt::format("{} on average, {} at the outflow",
                                   base::describe_duration(result.age->mean),
                                   base::describe_duration(result.age->exhaust)));
  }
  return text;
}

std::string gas_row(const fields::Result& result) {
  const fields::GasReading& last = result.gas->readings.back();
  const std::string mean = result.site->is_enclosed() ? "mean " + in_ppm(last.mean) + ", " : "";
  return row("Gas",
             fmt::format("{} {}: {}highest {}{}", printable(result.solved.gas.name),
                         result.gas->stationary ? "at steady state"
                                                : "after " + base::describe_duration(last.time),
                         mean, in_ppm(std::ranges::max(result.gas->concentration)),
                         last.exhaust ? ", outflow " + in_ppm(*last.exhaust) : ""));
}

std::string probe_row(const fields::Result& result, std::size_t probe) {
  const Vec3 at = result.solved.probes[probe].at;
  const mesh::Location where = result.domain().locate(at);
  std::string text = printable(result.solved.probes[probe].name) + ": ";
  if (result.gas) text += in_ppm(result.gas->readings.back().probes[probe]) + ", ";
  if (result.poisson)
    text += "u = " + rounded(result.mesh->locate(at).sample(result.poisson->values)) + ", ";
  text += rounded(norm(where.sample(result.air->velocities)), 2) + " m/s";
  if (const auto kelvin = result.temperature_at(where))
    text += fmt::format(", {:.1f} C", *kelvin - base::freezing);
  if (const auto age = result.age_at(where))
    text += ", air " + base::describe_duration(*age) + " old";
  return row("Probe", text);
}

std::string verdict_rows(const verdict::Verdicts& verdicts) {
  std::string text;
  for (const verdict::Verdict& one : verdicts) {
    text += row(verdict::state_headings[one.state],
                fmt::format("{}, {}", verdict::topic_headings[one.topic], one.span));
    text += row("", printable(one.why));
    if (one.comparison) text += row("", printable("Limit: " + one.comparison->source));
  }
  return verdicts.empty() ? "" : text + '\n';
}

std::string between(const model::Building& plan, const model::Link& link) {
  return printable(fmt::format("{}: {} to {}", link.name, plan.name(link.from),
                               link.to ? plan.name(*link.to) : "outside"));
}

/// At the end of the run. The report has those that are left out.
std::string building_rows(const fields::BuildingResult& result) {
  constexpr std::size_t most_rows = 20;
  const fields::Spell& last = result.spells.back();
  const auto per_hour = [](double flow) { return rounded(flow * base::hour, 4); };
  std::string text =
      result.given.is_transient()
          ? row("End", "after " + base::describe_duration(*result.given.transport->duration))
          : "";
  for (std::size_t k = 0; k < std::min(result.plan.size(), most_rows); ++k) {
    const fields::Result& own = result.space(k);
    const double pressure = std::round(100 * last.pressures[k]) / 100 + 0.0;  // Never "-0.00".
    text +=
        row("Space", fmt::format("{}: {:.1f} m2, {} m3/h of outdoor air, {}{}",
                                 printable(result.plan.name(k)), own.site->room.floor_area(),
                                 per_hour(result.outdoor_air[k]),
                                 last.is_sealed[k] ? "sealed" : fmt::format("{:.2f} Pa", pressure),
                                 own.gas ? ", " + in_ppm(own.gas->readings.back().mean) : ""));
  }
  std::size_t doors = 0;
  for (std::size_t k = 0; k < result.plan.links.size(); ++k) {
    const model::Link& link = result.plan.links[k];
    if (link.kind != model::LinkKind::door || ++doors > most_rows) continue;
    text +=
        row("Door", fmt::format("{}, {}; {} m3/h that way and {} back", between(result.plan, link),
                                last.links[k].is_open ? "open" : "shut",
                                per_hour(last.links[k].forward), per_hour(last.links[k].backward)));
  }
  return text + (std::max(doors, result.plan.size()) > most_rows
                     ? row("", "The report has the rest.")
                     : "");
}

std::string field_rows(const fields::Result& result) {
  std::string text = site_rows(result);
  if (const auto& octree = result.octree) {
    text += row("Octree", solvers::describe_cells(*octree));
  } else if (const auto& grid = result.grid) {
    text += row("Grid", solvers::describe_cells(*grid));
  } else {
    text +=
        row("Mesh", fmt::format("{} nodes, {} tetrahedra of about {} m", result.mesh->node_count(),
                                result.mesh->air_cell_count(), rounded(*result.solved.mesh_size)));
  }
  text += air_rows(result);
  if (result.gas) text += gas_row(result);
  if (result.poisson) {
    const auto [low, high] = std::ranges::minmax(result.poisson->values);
    text += row("Poisson", fmt::format("u from {} to {}", rounded(low), rounded(high)));
  }
  for (std::size_t probe = 0; probe < result.solved.probes.size(); ++probe)
    text += probe_row(result, probe);
  return text;
}

}  // namespace

std::string describe_layout(const model::Building& plan) {
  std::string text;
  for (std::size_t k = 0; k < plan.size(); ++k) {
    const room::Room& room = plan.room(k);
    text += row("Space",
                fmt::format("{}: {:.2f} m2, {:.2f} m high, {:.1f} m3 of air; floor at z = {:.2f}",
                            printable(plan.name(k)), room.floor_area(), room.height,
                            room.air_volume(), std::round(100 * room.floor_z) / 100 + 0.0));
  }
  for (const model::Link& link : plan.links) {
    text += row("Door",
                fmt::format("{}, {:.2f} by {:.2f} m, {}, at {}", between(plan, link), link.size.x,
                            link.size.y, *plan.study.doors[link.item].open ? "open" : "shut",
                            base::describe(link.at[0])));
  }
  return text;
}

std::string describe_site(const model::Site& site) {
  std::string text = room_rows(site);
  text += row("Levels",
              fmt::format("floor at z = {:.2f}, ceiling at z = {:.2f}",
                          std::round(100 * site.room.floor_z) / 100 + 0.0, site.room.ceiling_z()));
  text += row("Corners", corners_of(site.room.outline));
  for (const geometry::Ring& hole : site.room.holes) text += row("Pillar", corners_of(hole));
  return text;
}

std::string describe_result(const fields::Result& result) {
  std::string text = result.solved.title.empty() ? "" : printable(result.solved.title) + '\n';
  const figures::Figures figures = result.air ? figures::figures_of(result) : figures::Figures{};
  text += verdict_rows(verdict::judge(result, figures));
  if (result.air && result.air->model != model::FlowModel::network) text += field_rows(result);
  if (result.building) text += building_rows(*result.building);
  if (!result.building && !result.air->moves() && !result.gas) return text;
  for (const std::string& answer : verdict::findings(result, figures))
    text += row("Answer", printable(answer));
  return text;
}

std::string describe_mesh_check(const figures::MeshCheck& check) {
  std::string text = row("Check", printable(check.verdict()));
  for (const auto& [name, unit, own, finer, change, error] : check.figures) {
    text += row("", fmt::format("{:>+6.1f}%  {}: {} to {} {}; error up to {:.1f}%",
                                std::round(1000 * change) / 10 + 0.0, printable(name),
                                rounded(own, 4), rounded(finer, 4), unit, 100 * error));
  }
  return text;
}

std::string describe_folder(const std::filesystem::path& out) {
  return row("Results", printable(std::filesystem::absolute(out).lexically_normal().string()));
}

}  // namespace airlens::ui
