#include "app/session/document.hpp"

#include "model/building_checks.hpp"

namespace airlens::session {

bool Document::has_vent(model::VentKind kind) const {
  return std::ranges::count(study.vents, kind, &model::Vent::kind) > 0;
}

bool Document::is_aired() const {
  return study.flow.model == model::FlowModel::uniform || model::is_building(study) ||
         has_vent(model::VentKind::opening) ||
         (has_vent(model::VentKind::inflow) && has_vent(model::VentKind::outflow));
}

// Navier-Stokes flow goes on moving in a closed room, so there a vent with no partner is merely
// shut.
void Document::drop_stale_results() {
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

model::Case Document::wanted() const {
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
