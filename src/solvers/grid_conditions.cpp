#include "solvers/grid_conditions.hpp"

#include "base/text.hpp"
#include "model/gases.hpp"
#include "solvers/grid_plan.hpp"
#include "solvers/terminals.hpp"

namespace airlens::solvers {
namespace {

using base::InputError;

/// The air's velocity for each m/s across the vent.
Vec3 blowing(const model::Vent& vent, Vec3 inward) {
  if (!vent.direction || is_terminal(vent)) return inward;
  const double across = dot(normalized(*vent.direction), inward);
  if (!(across > 0.08)) {
    throw InputError(
        "direction = {} must point at least 5 degrees into the room, which lies towards {}",
        base::describe(*vent.direction), base::describe(inward));
  }
  return normalized(*vent.direction) / across;
}

Vent grid_vent(const model::Vent& vent, const room::Patch& patch, const VentCondition& condition,
               double room_temperature, double floor_z) {
  double perimeter = 0;
  for (const geometry::Segment& side : geometry::edges_of(patch.shape)) perimeter += side.length();
  const geometry::Bounds extent = geometry::bounds_of(patch.shape);
  Vent result{.cells = condition.nodes,
              .flow = condition.flow,
              .velocity = blowing(vent, patch.surface.inward),
              .temperature = vent.temperature.value_or(room_temperature),
              .intensity = vent.intensity.value_or(Vent{}.intensity),
              .eddy_size = vent.mixing_length.value_or(0.07 * 4 * patch.area() /
                                                       perimeter),  // As in a duct.
              .inward = patch.surface.inward,
              .surface = patch.surface.number,
              .heights = {patch.surface.lift(extent.low).z, patch.surface.lift(extent.high).z}};
  if (vent.kind == model::VentKind::opening)
    result.orifice = {vent.pressure, floor_z, vent.discharge};
  return result;
}

std::vector<Wall> grid_walls(std::span<const model::Wall> walls, const room::Room& room) {
  const std::vector<room::Surface> surfaces = room::surfaces_of(room);
  std::vector<Wall> result(surfaces.size());
  for (const bool placed : {false, true}) {  // One that is placed overrides one for all surfaces.
    for (const model::Wall& wall : walls) {
      if (wall.at.has_value() != placed) continue;
      for (const room::Surface& surface :
           placed ? std::vector{room::nearest_surface(room, *wall.at)} : surfaces) {
        result[surface.number] = {
            wall.temperature,
            wall.velocity - dot(wall.velocity, surface.inward) * surface.inward,
            wall.slip,
            wall.u_value.value_or(0),
            wall.outside.value_or(0),
            wall.emissivity.value_or(Wall{}.emissivity)};
      }
    }
  }
  return result;
}

/// Into the cells that touch the box, by the area that they touch.
Heater grid_heater(const model::Heater& heater, const mesh::Grid& grid) {
  Heater result{.power = heater.power};
  const auto faces = grid.wall_faces();
  for (Index k = 0; k < faces.size(); ++k) {
    const mesh::WallFace& face = faces[k];
    if (face.surface != mesh::furniture_surface) continue;
    const auto [x, y, z] = grid.frame().sides(face.cell);
    const Vec3 to_face =
        grid.frame().to_room(x * face.normal[0], y * face.normal[1], z * face.normal[2]);
    const Vec3 point = grid.air_point(face.cell);
    if (std::min(distance_to(heater.box, point - to_face / 2), distance_to(heater.box, point)) >
        0.4 * norm(to_face))
      continue;
    result.cells.push_back({face.cell, face.area});
    result.faces.push_back(k);
    result.area += face.area;
  }
  for (mesh::NodeShare& cell : result.cells) cell.share /= result.area;
  if (result.cells.empty())
    result.cells = {{grid.locate(0.5 * (heater.box.low + heater.box.high)).nodes[0], 1}};
  return result;
}

void aim_terminal(const model::Vent& given, const fields::PlacedVent& placed,
                  const room::Room& room, const mesh::Grid& grid, double gain, Vent& vent) {
  double area = 0;
  for (const mesh::PatchNode& cell : vent.cells) area += cell.area;
  const TerminalJet jet(given, placed.patch, room, vent.flow * placed.area / area);
  // A diffuser's plate turns all of the air aside, and takes the thrust with which it would leave.
  const bool has_plate =
      spreads(given, vent.inward) && given.terminal != model::Terminal::displacement;
  // Its sheet of air would throw too far even with no thrust, unless it is thicker and mixes more.
  const double thinness = has_plate ? std::min(gain, 1.0) : 1;
  const double stir = 1 / std::sqrt(thinness);
  for (const mesh::PatchNode& cell : vent.cells) {
    vent.velocities.push_back(gain * area / vent.flow * jet.velocity_at(grid.air_point(cell.node)) -
                              (has_plate ? 1 + thinness : 0) * vent.inward);
  }
  // Vanes leave the air as turbulent as a jet that has spread over the cells.
  vent.intensity = given.intensity.value_or(0.2 * stir);
  vent.eddy_size = given.mixing_length.value_or(
      0.3 * stir * std::cbrt(grid.frame().cell_volume(vent.cells[0].node)));
}

Sunbeam sunbeam_of(const model::Sun& sun, const room::Room& room) {
  Sunbeam beam{place_vent({.at = sun.at, .size = sun.size}, room), normalized(sun.direction),
               sun.heat};
  if (dot(beam.direction, beam.window.surface.inward) < 0.01) {
    throw InputError("direction = {} must point into the room, which lies towards {}",
                     base::describe(sun.direction), base::describe(beam.window.surface.inward));
  }
  return beam;
}

}  // namespace

Conditions conditions_on(const model::Case& study, const room::Room& room,
                         const mesh::Domain& cells, const VentLayout& layout) {
  const double temperature = model::room_temperature(study);
  Conditions conditions{
      .walls = grid_walls(study.walls, room),
      .turbulent = study.flow.turbulence == model::Turbulence::k_epsilon,
      .reference = temperature,
      .viscosity = study.flow.viscosity.value_or(model::viscosity_at(temperature))};
  for (std::size_t k = 0; k < layout.conditions.size(); ++k) {
    const std::size_t v = layout.owners[k];
    conditions.vents.push_back(base::in_context(fmt::format("vent {}", v + 1), [&] {
      return grid_vent(study.vents[v], layout.vents[v].patch, layout.conditions[k], temperature,
                       room.floor_z);
    }));
  }
  for (const model::Occupant& occupant : study.occupants) {
    constexpr double body_spread = 0.2;  // m
    const Vec3 trunk = occupant.at - Vec3{0, 0, 0.35 * (occupant.at.z - room.floor_z)};
    if (occupant.heat != 0)
      conditions.heaters.push_back({cells.source_shares(room, trunk, body_spread), occupant.heat});
  }
  return conditions;
}

Conditions grid_conditions(const model::Case& study, const room::Room& room, const mesh::Grid& grid,
                           const VentLayout& layout, model::Warnings& warnings,
                           std::span<const double> gains) {
  Conditions conditions = conditions_on(study, room, grid, layout);
  for (std::size_t k = 0; k < layout.conditions.size(); ++k) {
    const std::size_t v = layout.owners[k];
    if (is_terminal(study.vents[v]) && layout.conditions[k].flow > 0) {
      base::in_context(fmt::format("vent {}", v + 1), [&] {
        aim_terminal(study.vents[v], layout.vents[v], room, grid, gains.empty() ? 1 : gains[v],
                     conditions.vents[k]);
      });
    }
    const double cell_side =
        std::pow(grid.frame().cell_volume(layout.conditions[k].nodes[0].node), 2.0 / 3);
    if (layout.conditions[k].flow > 0 && layout.vents[v].area < 0.25 * cell_side) {
      warnings.push_back(
          fmt::format("Vent {} is much smaller than a cell. Its jet has the right flow and "
                      "momentum, but starts too wide and slow.",
                      v + 1));
    }
  }
  for (const model::Heater& heater : study.heaters) {
    if (heater.power != 0) conditions.heaters.push_back(grid_heater(heater, grid));
  }
  for (const model::Sun& sun : study.suns) {
    conditions.sunbeams.push_back(
        base::in_context(fmt::format("sun {}", conditions.sunbeams.size() + 1),
                         [&] { return sunbeam_of(sun, room); }));
  }
  for (const model::Source& source : study.sources) {
    if (!blows_jet(source, study)) continue;
    const LeakJet jet = follow_jet(source, study, room, grid.frame());
    conditions.jets.push_back({jet, grid.source_shares(room, jet.at, jet.spread()), source});
  }
  note_coarse_boxes(study, grid, warnings);
  conditions.radiates = study.flow.radiation;
  return conditions;
}

bool traps_heat(const Conditions& conditions) {
  return !(conditions.heaters.empty() && conditions.sunbeams.empty()) && conditions.vents.empty() &&
         std::ranges::none_of(conditions.walls, &Wall::passes_heat);
}

double distance_to(const room::Box& box, Vec3 point) {
  return norm(point - Vec3{std::clamp(point.x, box.low.x, box.high.x),
                           std::clamp(point.y, box.low.y, box.high.y),
                           std::clamp(point.z, box.low.z, box.high.z)});
}

}  // namespace airlens::solvers
