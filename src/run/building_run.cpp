#include "run/building_run.hpp"

#include "base/stopwatch.hpp"
#include "base/units.hpp"
#include "fields/comfort.hpp"
#include "model/checks.hpp"
#include "model/decoupling.hpp"
#include "model/gases.hpp"
#include "run/building_doubts.hpp"
#include "run/building_notes.hpp"
#include "run/infection.hpp"
#include "run/rooms_in_wind.hpp"
#include "run/steady_spaces.hpp"
#include "run/transient_spaces.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/facade_pressures.hpp"
#include "solvers/network/airing.hpp"

namespace airlens::run {
namespace {

using fields::BuildingResult;

SpacesOutcome solve_spaces(const SpacesJob& job) {
  return job.building.study.is_transient() ? follow_spaces(job) : solve_steady_spaces(job);
}

/// With the outlook of the same building perfectly mixed.
struct GasOutcome {
  SpacesOutcome own;
  std::vector<fields::SpaceBalance> balances;
};

fields::SpaceBalance balance_of(const fields::Result& mixed, double later) {
  if (!mixed.gas) return {};
  const fields::Curve curve = mixed.gas->timeline[fields::Series::mean];
  return {.peak = std::max(curve.peak(), later),
          .peaks_later = later > curve.peak() * (1 + 1e-3),
          .rise = std::max(later - curve.last(), 0.0)};
}

GasOutcome solve_one_gas(SpacesJob job) {
  GasOutcome outcome{solve_spaces(job)};
  std::optional<SpacesOutcome> all_mixed;
  if (std::ranges::count(job.has_fields, true) > 0 && job.building.study.transport) {
    job.has_fields.assign(job.has_fields.size(), false);
    job.resumes_controls = !job.switches;
    if (job.resumes_controls) job.switches = outcome.own.switches;
    job.progress.listener = nullptr;
    job.building.study.flow.model = model::FlowModel::network;
    for (model::Space& space : job.building.study.spaces) space.model.reset();
    all_mixed = solve_spaces(job);
  }
  const SpacesOutcome& mixed = all_mixed ? *all_mixed : outcome.own;
  for (std::size_t space = 0; space < job.building.size(); ++space) {
    const fields::Result& zone = mixed.gas.spaces[space];
    fields::SpaceBalance& balance =
        outcome.balances.emplace_back(balance_of(zone, zone.gas ? mixed.later[space] : 0));
    if (!zone.gas) continue;
    for (const fields::GasReading& reading : outcome.own.gas.spaces[space].gas->readings)
      balance.mixed.push_back(zone.gas->timeline[fields::Series::mean].at(reading.time));
  }
  std::vector<double> peaks(outcome.balances.size());
  std::ranges::transform(outcome.balances, peaks.begin(), &fields::SpaceBalance::peak);
  peaks = worst_next_door(peaks, job.building, outcome.own.spells);
  for (std::size_t space = 0; space < peaks.size(); ++space)
    outcome.balances[space].next_door = peaks[space];
  outcome.own.all_switches = mixed.all_switches;
  return outcome;
}

/// An opening that was left to the space's own flow has what that found.
void take_free_flows(const fields::Result& result, const network::RoomCase& room,
                     fields::Spell& spell) {
  for (std::size_t v = 0; v < room.ports.size(); ++v) {
    if (room.ports[v].way != network::Port::Way::free) continue;
    fields::LinkFlow& flow = spell.links[room.ports[v].link];
    flow.forward = result.air->vents[v].outflow();
    flow.backward = result.air->vents[v].inflow();
  }
}

/// Counts the space's pressures from the outside, and drops what only its stand-in vents caused.
fields::Air air_in_building(const fields::Result& result, const network::RoomCase& room,
                            double pressure) {
  fields::Air air = *result.air;
  fields::NamedField level = solvers::pressure_field(mesh::Field(result.domain().node_count()));
  auto own = std::ranges::find(air.named, level.label.name,
                               [](const fields::NamedField& field) { return field.label.name; });
  if (own == air.named.end()) own = air.named.insert(own, std::move(level));
  if (std::ranges::count(room.ports, network::Port::Way::free, &network::Port::way) == 0) {
    for (double& value : own->values) value += pressure;
  }
  std::erase_if(air.warnings, [](const std::string& warning) {
    return warning.starts_with("No air passes vent") ||
           warning.find("is much smaller than a cell") != std::string::npos;
  });
  return air;
}

void add_gas(BuildingResult& result, GasOutcome outcome, const network::Airings& airings,
             std::span<const fields::Caveat> doubts) {
  fields::Dispersal& gas = result.gases.emplace_back(std::move(outcome.own.gas));
  for (std::size_t space = 0; space < gas.spaces.size(); ++space) {
    fields::Result& own = gas.spaces[space];
    const network::RoomCase& room = outcome.own.last[space];
    fields::check_result(own);
    own.air = std::make_shared<const fields::Air>(
        air_in_building(own, room, result.spells.back().pressures[space]));
    own = fields::with_comfort(std::move(own));
    fields::SpaceBalance& balance = outcome.balances[space];
    balance.airing = airings.spaces[space];
    balance.is_plain = airings.is_plain[space] && own.air->model != model::FlowModel::network;
    balance.doubts = doubts_of_space(result, own, space, balance.is_plain);
    std::ranges::copy(doubts, std::back_inserter(balance.doubts));
    if (gas.balance_error > 0.05) {
      balance.doubts.push_back({"the spaces do not agree on the gas that passes between them",
                                "give [transport] a `duration`"});
    }
    own.balance = std::make_shared<const fields::SpaceBalance>(std::move(balance));
  }
}

SpacesJob job_for_gas(const BuildingResult& result, model::Case study,
                      const std::vector<fields::Switch>& switches, const base::Progress& progress) {
  SpacesJob job{.building = result.plan, .progress = progress};
  job.building.study = std::move(study);
  model::place_points(job.building);
  for (std::size_t space = 0; space < result.plan.size(); ++space)
    job.has_fields.push_back(result.plan.model(space) != model::FlowModel::network);
  if (result.gases.empty()) return job;
  job.switches = switches;
  job.earlier = result.gases.front().spaces;
  return job;
}

/// Gives the building's openings the pressures of the wind round it, and returns the doubts of
/// those.
std::vector<fields::Caveat> press_on(model::Building& building, const fields::Result& outdoors) {
  const auto coefficients =
      solvers::facade_coefficients(outdoors, building, model::placement_of(building.study));
  building.study =
      solvers::with_wind_pressures(building, coefficients, norm(outdoors.site->wind->velocity));
  std::vector<fields::Caveat> doubts = decoupling_doubts(building, coefficients);
  if (!outdoors.air->convergence->converged)
    doubts.push_back({"the wind round the buildings did not converge", "try --engine openfoam"});
  return doubts;
}

}  // namespace

fields::Result solve_building(const fields::Result& known, const base::Progress& progress) {
  const model::Case& given = known.solved;
  model::check_case(given);
  base::Stopwatch watch;
  BuildingResult result{.given = given, .plan = model::make_building(given, known.site, progress)};
  const double finding_rooms = watch.lap();
  const std::vector<fields::Caveat> of_wind =
      known.outdoors ? press_on(result.plan, *known.outdoors) : std::vector<fields::Caveat>{};
  const model::Case& study = result.plan.study;
  network::Airings airings;
  std::vector<fields::Caveat> doubts;
  std::vector<network::RoomCase> last;
  std::vector<fields::Switch> switches;  // With those after the run.
  for (std::size_t gas = 0; gas <= study.further_gases.size(); ++gas) {
    GasOutcome outcome =
        solve_one_gas(job_for_gas(result, model::with_gas(study, gas), switches, progress));
    if (gas == 0) {
      result.spells = outcome.own.spells;
      result.switches = outcome.own.switches;
      last = outcome.own.last;
      switches = outcome.own.all_switches;
      for (std::size_t space = 0; space < last.size(); ++space)
        take_free_flows(outcome.own.gas.spaces[space], last[space], result.spells.back());
      airings = network::airings_of(result);
      doubts = doubts_of_building(result, switches);
      doubts.insert(doubts.end(), of_wind.begin(), of_wind.end());
    }
    add_gas(result, std::move(outcome), airings, doubts);
  }
  result.whole = airings.whole;
  result.outdoor_air = airings.last;
  if (study.infection)
    add_risks(result,
              solve_spaces(job_for_gas(result, aerosol_case(study), switches, progress)).gas);
  result.warnings = warnings_of(result, last);
  if (known.outdoors)
    std::ranges::copy(known.outdoors->warnings(), std::back_inserter(result.warnings));
  fields::Result whole =
      result.plan.size() == 1 ? result.space(0) : fields::Result{.solved = given};
  whole.outdoors = known.outdoors;
  whole.seconds.room = finding_rooms;
  const double rest = std::max(watch.lap() - whole.seconds.mesh - whole.seconds.flow, 0.0);
  if (given.transport) whole.seconds.transport = rest;
  if (!given.transport) whole.seconds.flow += rest;
  whole.building = std::make_shared<const BuildingResult>(std::move(result));
  return whole;
}

}  // namespace airlens::run
