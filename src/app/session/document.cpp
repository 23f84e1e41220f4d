#include "app/session/document.hpp"

#include "base/units.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/gases.hpp"
#include "model/timetable.hpp"

namespace airlens::session {

bool Document::has_vent(model::VentKind kind) const {
  return std::ranges::count(study.vents, kind, &model::Vent::kind) > 0;
}

bool Document::is_aired() const {
  return study.flow.model == model::FlowModel::uniform || model::is_building(study) ||
         study.outdoors() != nullptr || has_vent(model::VentKind::opening) ||
         (has_vent(model::VentKind::inflow) && has_vent(model::VentKind::outflow));
}

// Navier-Stokes flow goes on moving in a closed room, so there a vent with no partner is merely
// shut.
void Document::drop_stale_results() {
  if (simulated) {
    flowing = true;
    study.transport = planned_transport();
  }
  flowing = flowing && meshed && (is_aired() || is_refined());
  const bool sealed_over_time = (study.vents.empty() || is_refined()) && solves_over_time();
  if (!meshed || (!(flowing && is_aired()) && !sealed_over_time)) study.transport.reset();
  if (!solves_over_time()) study.flow.start = model::FlowStart::steady;
  if (!has_boundary_value()) study.poisson.reset();
}

void Document::review_stored() {
  if (!stored) return;
  model::Case solved = stored->solved;
  solved.probes = study.probes;
  Document pruned{.study = solved, .meshed = true, .flowing = true};
  pruned.drop_stale_results();
  if (site != stored->site || (study != solved && study != pruned.study)) return stored.reset();
  study = std::move(solved);
  flowing = flowing || stored->air->moves();
}

std::optional<model::TransportSettings> Document::planned_transport() const {
  const bool has_times = model::changes_settings(study) || !study.controls.empty() ||
                         (study.infection && !study.infection->stay);
  const bool has_gas = !model::emitters(study).empty() || study.gas.initial ||
                       !study.further_gases.empty() || study.infection ||
                       std::ranges::any_of(study.vents, [](const model::Vent& vent) {
                         return vent.concentration.has_value();
                       });
  if (timed) return timing;
  if (!has_times && (!has_gas || (!study.vents.empty() && !is_aired()))) return std::nullopt;
  const bool is_flushed = study.flow.model == model::FlowModel::uniform ||
                          study.outdoors() != nullptr || model::is_ventilated(study.vents);
  const bool passes = study.gas.initial || std::ranges::any_of(study.sources, [](const auto& one) {
                        return one.start > 0 || one.stop;
                      });
  if (is_flushed && !has_times && !passes) return {{.scheme = timing.scheme}};
  model::TransportSettings usual = timing;
  if (!study.occupants.empty()) usual.duration = base::hour;  // Their CO2 takes that long to tell.
  return usual;
}

model::Case Document::described() const {
  model::Case whole = study;
  if (!whole.transport && (timed || model::is_building(study)))
    whole.transport = planned_transport();
  return whole;
}

model::Case Document::wanted() const {
  if (!flowing && !study.transport && (study.uses_grid() || model::is_building(study)) &&
      study.has_one_room()) {
    return {.title = study.title,
            .room = study.room,
            .obstacles = study.obstacles,
            .mesh_size = study.mesh_size,
            .probes = study.probes};
  }
  model::Case wanted = study;
  if (!flowing || !is_aired()) wanted.vents.clear();
  if (!wanted.transport) wanted.sources.clear();
  if (!wanted.transport) wanted.gas.diffusivities.reset();
  if (!wanted.uses_grid()) wanted.grid_cells.reset();
  if (!solves_poisson()) wanted.poisson.reset();
  return wanted;
}

model::Case Document::wanted_live() const {
  model::Case live = wanted();
  live.sources = study.sources;
  live.transport = {.duration = timing.duration};
  live.poisson.reset();
  return live;
}

}  // namespace airlens::session
