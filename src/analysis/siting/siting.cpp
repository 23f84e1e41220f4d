#include "analysis/siting/siting.hpp"

#include "analysis/siting/campaign.hpp"
#include "analysis/siting/leak_case.hpp"
#include "analysis/siting/remarks.hpp"
#include "base/units.hpp"
#include "kernels/team.hpp"
#include "model/checks.hpp"
#include "model/gases.hpp"
#include "run/run.hpp"
#include "solvers/meshing.hpp"

namespace airlens::siting {
namespace {

void check_request(const model::Case& study, const Request& request, std::size_t sources) {
  using base::InputError;
  if (request.count == 0 || request.count > max_detectors)
    throw InputError("--count is {}; give from 1 to {} detectors", request.count, max_detectors);
  if (request.offset > max_offset)
    throw InputError("--offset is {:g} m; give at most {:g} m", request.offset, max_offset);
  if (study.probes.size() + request.count > model::max_of_a_kind) {
    throw InputError("probe: with the detectors there would be over {}; remove some",
                     model::max_of_a_kind);
  }
  const std::size_t scattered = request.scattered ? request.scattered->count : 0;
  if (sources == 0 && scattered == 0) {
    throw InputError(
        "the case has no leak to find; add a [[source]] for each credible one, or give "
        "--leaks-anywhere with a rate, such as \"10 L/min\"");
  }
  if (scattered > max_leaks || sources + scattered > max_leaks) {
    throw InputError(
        "there are {} sources and {} leaks of --leaks-anywhere, and the limit is {} in all; let "
        "the "
        "weakest stand for those beside it",
        sources, scattered, max_leaks);
  }
}

/// Says whether a detector stays silent in the steady state of the people's breath.
std::function<bool(Vec3)> silence_in(const fields::Result& room, double level,
                                     model::Warnings& warnings, const base::Progress& progress) {
  const auto always = [](Vec3) { return true; };
  if (model::emitters(room.solved).empty()) return always;
  fields::Result steady = room;
  steady.solved.transport.emplace();
  steady.solved.flow.start = model::FlowStart::steady;
  try {
    steady = run::complete(std::move(steady), {.should_stop = progress.should_stop});
  } catch (const base::InputError&) {
    warnings.emplace_back(
        "The people's breath has no steady state here, so in time it may sound the alarm with no "
        "leak.");
    return always;
  }
  return [steady = std::move(steady), level](Vec3 point) {
    return steady.domain().locate(point).sample(steady.gas->concentration) < level;
  };
}

/// A leak may come when nobody is there, so breath must not help to sound the alarm.
void hold_breath(model::Case& study) {
  if (!model::follows_breath(study)) return;
  for (model::Occupant& occupant : study.occupants) occupant.rate = 0;
}

/// `outcome` has the request and the alarm. `study` is the leak case.
Outcome solve_in(model::FlowModel model, Outcome outcome, const model::Case& study,
                 std::shared_ptr<const model::Site> site, std::vector<Leak> leaks,
                 const base::Progress& progress) {
  const Request& request = outcome.request;
  fields::Result room;
  room.solved = with_flow_model(study, model, site->room);
  room.solved.sources.clear();
  room.site = std::move(site);
  room = solvers::prepare(std::move(room), progress);
  const Scatter scatter = request.scattered ? scatter_leaks(*request.scattered, room) : Scatter{};
  outcome.scatter_gap = scatter.gap;
  leaks.insert(leaks.end(), scatter.leaks.begin(), scatter.leaks.end());
  if (const std::size_t nodes = room.domain().node_count(); leaks.size() * nodes > max_leak_nodes) {
    throw base::InputError(
        "{} leaks on a mesh of {} nodes are over the limit of {} in all; use fewer leaks, or a "
        "larger `size` under [mesh]",
        leaks.size(), nodes, max_leak_nodes);
  }
  const Region region(room, request.allowed, leaks,
                      silence_in(room, outcome.alarm.value, outcome.warnings, progress));
  outcome.noisy_share = region.noisy_share();
  hold_breath(room.solved);

  const auto survey = std::make_shared<Survey>(std::move(room), std::move(leaks),
                                               Sensor{outcome.alarm.value, request.response},
                                               request.threads, progress);
  run_campaign(*survey, region, *study.transport->duration, scatter.places, outcome, progress);
  outcome.survey = survey;
  return outcome;
}

bool weight_matters(const Outcome& outcome) {
  return std::ranges::any_of(outcome.findings, [&](const Finding& finding) {
    return is_buoyant_at(outcome.room().solved, finding.harm.highest);
  });
}

/// So that a run of it shows the alarms.
model::Case equip(model::Case study, const Outcome& outcome) {
  const model::Case& solved = outcome.room().solved;
  study = with_flow_model(std::move(study), solved.flow.model, outcome.room().site->room);
  add_probes(study, outcome.places);
  std::vector<double>& alarms = study.limits.alarms;
  std::erase_if(alarms, [&](double level) { return level <= outcome.alarm.value; });
  alarms.insert(alarms.begin(), outcome.alarm.value);
  alarms.resize(std::min(alarms.size(), model::max_alarms));
  if (!study.is_transient()) study.transport.emplace().duration = usual_duration;
  for (std::size_t k = 0; k < outcome.findings.size(); ++k) {
    const double start = outcome.leaks()[k].start();
    const double time = outcome.findings[k].time;
    if (time == never || start + time < study.transport->duration) continue;
    study.transport->duration = std::ceil(start + 1.25 * time);
    study.transport->step.reset();
  }
  return study;
}

}  // namespace

void add_probes(model::Case& study, const Placement& places) {
  for (std::size_t k = 0; k < places.size(); ++k) {
    std::string name = detector_tag(k);
    for (int copy = 2; std::ranges::count(study.probes, name, &model::Probe::name) > 0; ++copy)
      name = fmt::format("{} ({})", detector_tag(k), copy);
    study.probes.push_back({std::move(name), places[k]});
  }
}

Outcome place_detectors(const model::Case& study, std::shared_ptr<const model::Site> site,
                        const Request& request, const base::Progress& progress) {
  constexpr model::FlowModel real = model::FlowModel::navier_stokes;
  Outcome asked;
  asked.request = request;
  const model::Case plain = leak_case(study, request.model, asked.warnings);
  const std::vector<Leak> leaks = leaks_of(plain, asked.warnings);
  check_request(study, request, leaks.size());
  asked.alarm = alarm_level(study, request.alarm);
  for (const model::Probe& probe : study.probes) asked.probes.places.push_back(probe.at);
  if (!site) {
    site = std::make_shared<const model::Site>(
        model::with_obstacles(model::make_site(study.room, progress), study.obstacles));
  }
  model::check_placement(study, site->room);

  const kernels::Team team(request.threads);
  const auto solve = [&](model::FlowModel model) {
    return solve_in(model, asked, plain, site, leaks, progress);
  };
  const model::FlowModel own = request.model.value_or(plain.flow.model);
  const bool may_switch = !request.model && own == model::FlowModel::potential;
  std::optional<Outcome> outcome;
  if (!may_switch || !is_always_buoyant(plain)) outcome = solve(own);
  if (!outcome || (may_switch && weight_matters(*outcome))) {
    outcome.reset();  // For its memory.
    outcome = solve(real);
    outcome->has_switched_model = true;
  }
  outcome->equipped = equip(study, *outcome);
  outcome->warnings = warnings_of(*outcome, study);
  return std::move(*outcome);
}

}  // namespace airlens::siting
