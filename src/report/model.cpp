// How the result was computed, and what that leaves out.
#include "base/units.hpp"
#include "report/building.hpp"
#include "report/chapters.hpp"
#include "report/html.hpp"
#include "solvers/grid_plan.hpp"
#include "solvers/octree_plan.hpp"

namespace airlens::report {
namespace {

using model::FlowModel;

bool is_turbulent(const model::Case& study) {
  return study.flow.model == FlowModel::navier_stokes &&
         study.flow.turbulence == model::Turbulence::k_epsilon;
}

std::string on_flow(const fields::Result& result) {
  const fields::Air& air = *result.air;
  if (!air.moves()) return "None: the air stands still.";
  if (air.model == FlowModel::potential)
    return "Potential flow: the smoothest flow that takes the air from the inflows to the "
           "outflows.";
  if (air.model == FlowModel::uniform) return "One given velocity throughout the room.";
  std::string text =
      fmt::format("The Navier-Stokes equations with buoyancy, {}.",
                  is_turbulent(result.solved) ? "and the standard k-\u03B5 model of turbulence"
                                              : "for laminar flow");
  if (!result.site->is_enclosed() && is_turbulent(result.solved)) {
    text = fmt::format("The steady Navier-Stokes equations in a neutral surface layer, with {}.",
                       result.foam ? "the RNG k-\u03B5 model of turbulence"
                                   : "the k-\u03B5 model of turbulence and Durbin's bound");
  }
  if (result.solved.flow.radiation) text += " Surfaces exchange heat by radiation.";
  if (!air.convergence) return text;
  if (air.averaging && air.convergence->converged)
    return fmt::format("{} The flow {}.", text, fields::describe_swings(result));
  return text + (air.convergence->converged ? fmt::format(" The flow converged in {} iterations.",
                                                          air.convergence->iterations)
                                            : " The flow did not converge; its mean is shown.");
}

std::string on_mesh(const fields::Result& result) {
  if (result.octree)
    return fmt::format("An octree with {}, fitted to the surfaces.",
                       solvers::describe_cells(*result.octree));
  if (!result.grid) {
    return fmt::format("{} tetrahedra with {} nodes, in layers of {} m.",
                       result.mesh->air_cell_count(), result.mesh->node_count(),
                       number(result.mesh->layer_thickness()));
  }
  if (result.grid->frame().is_stretched())
    return fmt::format("A stretched grid with {}.", solvers::describe_cells(*result.grid));
  const auto& spacing = result.grid->frame().spacing;
  return fmt::format("A grid with {} cells in the air, each {} \u00D7 {} \u00D7 {} m.",
                     result.grid->air_cell_count(), number(spacing[0]), number(spacing[1]),
                     number(spacing[2]));
}

std::string on_mixing(const fields::Result& result) {
  const std::string_view origin =
      result.solved.gas.diffusivity ? "as given in the case"
      : result.air->model == FlowModel::navier_stokes
          ? "on average, from the flow itself"
          : "estimated from the air changes and the volume, after Cheng et al. (2011)";
  return fmt::format("A diffusivity of {} m\u00B2/s, {}.", number(result.diffusivity), origin);
}

std::string on_transport(const model::TransportSettings& transport) {
  std::string text = fmt::format("Carried by the air and mixed into it, by the {} scheme",
                                 model::schemes[transport.scheme]);
  if (!transport.duration) text += ", at steady state";
  if (transport.duration && transport.step)
    text += (transport.scheme == model::Scheme::bounded ? " in steps of its own, and read every "
                                                        : " in steps of ") +
            base::describe_duration(*transport.step);
  return text + (transport.boundary == model::Boundary::open
                     ? ". It also diffuses out through the walls."
                     : ".");
}

std::vector<std::string> limits_of(const fields::Result& result) {
  const model::Case& study = result.solved;
  const room::Room& room = result.site->room;
  std::vector<std::string> limits{
      "This is a simulation of the inputs above, and not a measurement. Confirm by measuring where "
      "safety depends on it."};
  const auto add = [&](bool applies, std::string_view text) {
    if (applies) limits.emplace_back(text);
  };
  add(study.flow.model == FlowModel::potential && result.air->moves(),
      "Potential flow has no jets, recirculation or buoyancy. Totals such as the air changes hold, "
      "but values at one place can be far from those of real air.");
  add(study.flow.model == FlowModel::uniform && result.air->moves(),
      "A uniform flow takes no account of walls or vents.");
  add(is_turbulent(study),
      "The k-\u03B5 model gives the mean flow, without gusts, and spreads a free jet too much.");
  add(result.gas && study.flow.model != FlowModel::navier_stokes &&
          study.flow.model != FlowModel::network,
      "The gas neither rises nor sinks, whatever its density.");
  const bool is_mixed = study.flow.model == FlowModel::network;
  add(is_mixed,
      "A space on the network model is perfectly mixed. Its gas neither rises nor sinks, and moves "
      "no air through the doors. Near a source, and in a layer of light or heavy gas, the real "
      "concentration is higher.");
  add(result.gas && !is_mixed && !study.gas.diameter,
      "The gas does not react or settle. Close to a source, its peak depends on the source's "
      "extent and on the mesh.");
  add(result.gas && !study.sources.empty() && model::flammable_limit(study),
      "The flammable cloud at a leak is that of a free jet or plume. It does not hold for a "
      "flashing liquid, or inside a cabinet.");
  add(result.gas && study.transport->scheme != model::Scheme::bounded,
      "This scheme can oscillate, and so give concentrations below the background.");
  const bool outdoors = !result.site->is_enclosed();
  add(outdoors,
      "The wind is steady and from one direction, over ground of one roughness. Buildings "
      "are resolved to about one cell, and a narrower gap may be closed.");
  add(outdoors,
      "Gusts are left out. Wakes come out too long and too calm, and peak loads on a facade cannot "
      "be read from mean pressures.");
  add(result.balance != nullptr,
      "Air passes by the listed vents, doors and cracks alone, and each space has the temperature "
      "that it was given. "
      "Walls store no heat and no gas.");
  add(!outdoors && !result.balance && study.flow.model != FlowModel::uniform &&
          (result.gas || result.air->moves()),
      "Air enters and leaves by the listed vents alone: doors are shut, and nothing leaks through "
      "cracks.");
  add(!outdoors && !is_mixed && room.solid != nullptr,
      "Furniture is resolved to about one cell, and a narrower gap may be closed.");
  add(result.site->frame.has_value(), "The scan is simplified to upright walls on a level floor.");
  add(!room.inferred_walls.empty(),
      "The walls that are dashed on the plan were inferred: the scan did not show them.");
  return limits;
}

}  // namespace

std::string model_chapter(const fields::Result& result) {
  Table table;
  if (const auto& foam = result.foam)
    table.add({{"Solver"},
               {fmt::format("OpenFOAM {}, on {} {}.", foam->version, foam->ranks,
                            foam->ranks == 1 ? "rank" : "ranks")}});
  table.add({{"Air flow"}, {on_flow(result)}});
  if (result.gas) table.add({{"Gas"}, {on_transport(*result.solved.transport)}});
  if (result.gas || result.age) table.add({{"Mixing"}, {on_mixing(result)}});
  if (result.poisson)
    table.add({{"Poisson's equation"}, {"Linear finite elements on tetrahedra."}});
  table.add({{"Mesh"}, {on_mesh(result)}});
  return chapter("model", "The model and its limits", table.html() + list(limits_of(result)));
}

std::string model_chapter(const fields::BuildingResult& result) {
  Table table;
  table.add({{"Doors and vents"},
             {"A network of air flows: each opening passes what the pressures across it drive, "
              "with the wind and the "
              "stack effect. A large one can flow both ways."}});
  std::vector<std::string> limits;
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    const fields::Result& own = result.space(space);
    if (own.air->model != FlowModel::network)
      table.add({{result.plan.size() == 1 ? "The room" : result.plan.name(space)},
                 {on_flow(own) + ' ' + on_mesh(own)}});
    for (std::string& limit : limits_of(own)) {
      if (std::ranges::count(limits, limit) == 0) limits.push_back(std::move(limit));
    }
  }
  for (std::size_t k = 0; k < result.gases.size() && result.given.transport; ++k) {
    const fields::Dispersal& gas = result.gases[k];
    table.add(
        {{"Balance of " + gas.spaces.front().solved.gas.name},
         {fmt::format(
             "{}{} of it is unaccounted for.",
             gas.released > 0 ? quantity(gas.released / base::litre, "L") + " are released. " : "",
             gas.balance_error < 1e-6 ? "Less than a millionth"
                                      : base::rounded(100 * gas.balance_error, 2) + "%")}});
  }
  return chapter("model", "The model and its limits", table.html() + list(limits));
}

}  // namespace airlens::report
