#include "run/building_doubts.hpp"

#include "base/units.hpp"
#include "model/gases.hpp"
#include "model/timetable.hpp"

namespace airlens::run {
namespace {

using base::in_quotes;
using fields::Caveat;

void doubt_fans(const fields::BuildingResult& result, std::vector<Caveat>& doubts) {
  constexpr double most_pressure = 200;  // Pa
  constexpr double quickest_change = 5;  // s, in which any fan could change a space's air
  const model::Case& study = result.plan.study;
  for (std::size_t k = 0; k < study.vents.size(); ++k) {
    const model::Vent& vent = study.vents[k];
    const model::Link& link = result.plan.links[k];
    if (vent.curve.empty()) continue;
    const auto is_beyond = [&](const fields::Spell& spell) {
      const double flow = spell.links[k].net() * (vent.kind == model::VentKind::inflow ? -1 : 1);
      const auto is_switched = [&](const model::Control& control) {
        return control.flow && std::abs(*control.flow - flow) < 1e-9 &&
               base::equal_ignoring_case(control.vent, vent.name);
      };
      return (flow < vent.curve.front().flow - 1e-9 || flow > 1.05 * vent.curve.back().flow) &&
             std::ranges::none_of(study.controls, is_switched);
    };
    if (std::ranges::any_of(result.spells, is_beyond))
      doubts.push_back({fmt::format("the fan {} works beyond its `curve`", in_quotes(link.name)),
                        "give more of that"});
    if (vent.curve.back().flow * quickest_change > result.plan.room(link.from).volume()) {
      doubts.push_back({fmt::format("the `curve` of {} goes up to {:g} m3/s", in_quotes(link.name),
                                    vent.curve.back().flow),
                        "write its flows with their unit"});
    }
  }
  double most = 0;
  for (const fields::Spell& spell : result.spells) {
    for (const double pressure : spell.pressures) most = std::max(most, std::abs(pressure));
  }
  const auto is_fixed = [](const model::Vent& vent) { return vent.flow.has_value(); };
  if (most > most_pressure &&
      (std::ranges::any_of(study.vents, is_fixed) || !study.controls.empty())) {
    doubts.push_back(
        {fmt::format(
             "a space comes to {} Pa from the outside, against which few fans keep their flow",
             base::rounded(most)),
         "give the fans their `curve`, or add the leaks that are missing"});
  }
}

/// Only Navier-Stokes flow shows whether a light or heavy gas reaches a detector.
void doubt_detectors(const fields::BuildingResult& result, std::span<const fields::Switch> switches,
                     std::vector<Caveat>& doubts) {
  const model::Case& study = result.plan.study;
  if (std::abs(model::lift_of(model::with_gas(study, 0))) < 0.1 * model::gravity) return;
  for (std::size_t k = 0; k < study.controls.size(); ++k) {
    const model::Probe& probe =
        study.probes[model::place_of(study.probes, "probe", study.controls[k].probe)];
    if (std::ranges::count(switches, k, &fields::Switch::control) == 0 ||
        result.plan.model(result.plan.space_at(probe.at)) == model::FlowModel::navier_stokes)
      continue;
    doubts.push_back({fmt::format("the {} rises or sinks, and may not reach the detector {}",
                                  study.gas.name, in_quotes(probe.name)),
                      "give its space model = \"navier-stokes\""});
  }
}

/// A coarse grid shows what one cell cannot.
std::optional<Caveat> doubt_of_mixing(const fields::Result& own, const std::string& name) {
  constexpr double on_a_surface = 0.1;  // m
  const room::Room& room = own.site->room;
  const model::Case& study = own.solved;
  const auto is_solid = [&](const model::Source& source) {
    return room.solid->contains(source.at);
  };
  if (!room.solid || (study.obstacles.empty() && std::ranges::none_of(study.sources, is_solid)))
    return std::nullopt;
  const mesh::Grid grid(mesh::fit_grid(room, 2 * model::default_grid_size(room)), room);
  const auto is_buried = [&](const model::Source& source) {
    return is_solid(source) && norm(grid.nearest_air(source.at) - source.at) >
                                   on_a_surface + grid.frame().spacing[0] / 2;
  };
  if (grid.part_count() > 1)
    return Caveat{
        fmt::format("obstacles divide the air of {}, which is taken as mixed", in_quotes(name)),
        "make each part a [[space]]"};
  if (std::ranges::none_of(study.sources, is_buried)) return std::nullopt;
  return Caveat{
      fmt::format("a source in {} lies in furniture, where its gas would gather", in_quotes(name)),
      "move it into the air, or make the cabinet a [[space]]"};
}

}  // namespace

std::vector<Caveat> doubts_of_building(const fields::BuildingResult& result,
                                       std::span<const fields::Switch> switches) {
  std::vector<Caveat> doubts;
  doubt_fans(result, doubts);
  doubt_detectors(result, switches, doubts);
  return doubts;
}

std::vector<Caveat> doubts_of_space(const fields::BuildingResult& result, const fields::Result& own,
                                    std::size_t space, bool is_plain) {
  constexpr double most_mismatch = 1;  // K
  const std::string& name = result.plan.name(space);
  if (own.air->model == model::FlowModel::network) {
    const std::optional<Caveat> doubt = doubt_of_mixing(own, name);
    return doubt ? std::vector{*doubt} : std::vector<Caveat>{};
  }
  if (own.air->temperatures.empty()) return {};
  const double found = own.domain().integral(own.air->temperatures) / own.domain().volume();
  const double assumed = model::room_temperature(own.solved);
  const bool rests_on_it =
      std::ranges::any_of(result.plan.contents[space].links, [&](std::size_t k) {
        return result.is_ever(k, true) && (result.plan.links[k].to || !is_plain);
      });
  if (!rests_on_it || std::abs(found - assumed) <= most_mismatch) return {};
  return {
      {fmt::format("the air comes to {:.1f} C, but the flows through its doors rest on {:.1f} C",
                   found - base::freezing, assumed - base::freezing),
       fmt::format("give [[space]] {} that `temperature`", in_quotes(name))}};
}

}  // namespace airlens::run
