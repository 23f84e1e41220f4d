#include "solvers/outdoor/wind_figures.hpp"

#include "base/units.hpp"
#include "model/air_properties.hpp"
#include "model/gases.hpp"
#include "model/interior.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/facade_pressures.hpp"
#include "solvers/outdoor/cell_transport.hpp"
#include "solvers/outdoor/forces.hpp"
#include "solvers/outdoor_plan.hpp"
#include "solvers/room_tables.hpp"

namespace airlens::outdoor {
namespace {

/// A cell with layers on a wall takes theirs, which is the wall's.
mesh::Field folded_pressure(const SolverCells& cells, const CellFlow& flow, std::size_t count) {
  mesh::Field sums(count);
  mesh::Field volumes(count);
  for (std::size_t cell = count; cell < cells.parents.size(); ++cell) {
    sums[cells.parents[cell]] += cells.poly->volumes[cell] * flow.pressure[cell];
    volumes[cells.parents[cell]] += cells.poly->volumes[cell];
  }
  for (std::size_t cell = 0; cell < count; ++cell)
    sums[cell] = volumes[cell] > 0 ? sums[cell] / volumes[cell] : flow.pressure[cell];
  return sums;
}

mesh::Field scaled(mesh::Field values, double factor) {
  for (double& value : values) value *= factor;
  return values;
}

void add_rooms(const fields::Result& meshed, const model::Interior& interior,
               const octree::PolyMesh& poly, const CellFlow& flow, std::span<const double> pascals,
               fields::Air& air) {
  const model::Building& building = interior.building;
  std::vector<fields::LinkFlow> links(building.links.size());
  for (std::size_t k = 0; k < interior.apertures.size(); ++k) {
    const room::Aperture& aperture = interior.apertures[k];
    fields::LinkFlow& link = links[interior.links[k]];
    double area = 0;
    for (const Index face : octree::faces_through(poly, aperture)) {
      const double sign = aperture.depth_of(poly.centres[poly.owners[face]]) > 0 ? -1 : 1;
      const double outwards = sign * flow.fluxes[face];
      (outwards > 0 ? link.forward : link.backward) += std::abs(outwards);
      area += sign * dot(poly.shape_of(face).area, aperture.outward);
    }
    const double share = area / (aperture.size.x * aperture.size.y);
    if (std::abs(share - 1) < 0.1) continue;
    air.warnings.push_back(
        fmt::format("The mesh gives the door {} {:.0f}% of its area, so its flow is off. Is it "
                    "open to the wind? If "
                    "so, a smaller `size` or a higher `max_level` may help.",
                    base::in_quotes(building.links[interior.links[k]].name), 100 * share));
  }
  std::vector<double> pressures;
  pressures.reserve(building.size());
  for (std::size_t space = 0; space < building.size(); ++space)
    pressures.push_back(solvers::mean_in(building.room(space), meshed, pascals).value_or(0));
  air.tables.push_back(solvers::door_table(building, links));
  air.tables.push_back(solvers::space_table(building, links, pressures));
}

/// The exhaust is a tracer that is 1 in the stack.
fields::NamedTable reentry_table(const fields::Result& meshed, const SolverCells& cells,
                                 const CellFlow& flow, const base::Progress& progress) {
  constexpr double most_dilution = 1e9;
  const model::Case& study = meshed.solved;
  fields::NamedTable table{{"reentry", "Exhaust that an intake takes in again", ""},
                           {{"percent_of_exhaust", "Of the stack's exhaust", "%"},
                            {"percent_of_intake", "Of the intake's air", "%"},
                            {"dilution", "Dilution", ""}}};
  const auto transport = make_cell_transport(*cells.poly, flow, {}, progress);
  for (const model::Stack& stack : study.stacks) {
    progress.report("exhaust", static_cast<double>(&stack - study.stacks.data()) /
                                   static_cast<double>(study.stacks.size()));
    mesh::Field load(cells.poly->volumes.size());
    for (const auto [cell, share] : mouth_of(stack, meshed)) load[cell] = share * stack.flow;
    const mesh::Field exhaust = cells.folded(transport->stationary(load));
    for (const model::Intake& intake : study.intakes) {
      const double fraction =
          std::clamp(meshed.domain().locate(intake.at).sample(exhaust), 1 / most_dilution, 1.0);
      table.rows.push_back({fmt::format("{} to {}", stack.name, intake.name),
                            {100 * std::min(fraction * intake.flow / stack.flow, 1.0),
                             100 * fraction, 1 / fraction}});
    }
  }
  progress.report("exhaust", 1);
  return table;
}

}  // namespace

void describe_wind(const fields::Result& meshed, const SolverCells& cells, const CellFlow& flow,
                   const base::Progress& progress, fields::Air& air) {
  const model::Case& study = meshed.solved;
  const Vec2 wind = meshed.site->wind->velocity;
  const mesh::Field pressure = folded_pressure(cells, flow, meshed.domain().node_count());
  const mesh::Field pascals = scaled(pressure, model::density_at(model::room_temperature(study)));
  air.named.push_back(solvers::pressure_coefficient_field(scaled(pressure, 2 / dot(wind, wind))));
  air.named.push_back(solvers::pressure_field(pascals));
  if (!flow.kinetic_energy.empty())
    air.named.push_back(solvers::kinetic_energy(cells.folded(flow.kinetic_energy)));
  if (const auto fault = solvers::outdoor_mesh_fault(meshed)) {
    air.warnings.push_back(fmt::format(
        "The mesh is coarse: {}. Give a smaller `size` or a higher `surface_level` under [mesh].",
        *fault));
  }
  if (const auto interior = model::interior_of(study, *meshed.site))
    add_rooms(meshed, *interior, *cells.poly, flow, pascals, air);
  if (study.stacks.empty() || study.intakes.empty()) return;
  air.tables.push_back(reentry_table(meshed, cells, flow, progress));
  air.warnings.emplace_back(
      "What an intake gets of a stack holds for this one wind, and the method was compared with no "
      "measurement. The exhaust is neither warm nor heavy. Try other speeds and directions.");
}

}  // namespace airlens::outdoor
