#include "analysis/search/optimize.hpp"

#include "analysis/search/figure.hpp"
#include "analysis/search/minimise.hpp"
#include "analysis/search/trials.hpp"
#include "model/checks.hpp"
#include "solvers/vents.hpp"

namespace airlens::search {
namespace {

using base::InputError;
using model::FlowModel;

constexpr double least_trusted_gain = 0.1;  // A finer grid can move a gain by about as much.
constexpr double rounding = 1e-6;           // The share by which solves of equal figures differ.
constexpr std::size_t regions = 25;         // Candidates are the side of one of these apart.

std::size_t choose_vent(const model::Case& study, std::optional<std::size_t> asked) {
  const std::vector<model::Vent>& vents = study.vents;
  if (!model::is_ventilated(vents))
    throw InputError("no air passes through this room; add an inflow and an outflow vent");
  if (asked && *asked >= vents.size())
    throw InputError("there is no vent {}; the case has vents 1 to {}", *asked + 1, vents.size());
  if (asked) return *asked;
  const auto outflow = std::ranges::find(vents, model::VentKind::outflow, &model::Vent::kind);
  if (outflow == vents.end()) {
    throw InputError("the case has no outflow to move; choose one of its {} vents with --vent N",
                     vents.size());
  }
  return static_cast<std::size_t>(outflow - vents.begin());
}

std::size_t default_solves(std::size_t places, FlowModel model) {
  return std::clamp<std::size_t>(places / 10, 30, model == FlowModel::potential ? 150 : 30);
}

/// Lower is better, and no value is worst.
double cost_of(const Reading& reading, const Goal& goal) {
  if (!reading.value) return std::numeric_limits<double>::infinity();
  return goal.maximise ? -*reading.value : *reading.value;
}

Reading reading_of(const fields::Result& result, const Goal& goal) {
  const auto& steady = result.air->convergence;
  const auto value = read_figure(result, goal.figure);
  return {value, value ? "" : "the figure does not apply",
          steady && (!steady->converged || result.air->averaging) ? steady->change : 0};
}

/// A place where the case cannot be solved, such as one that furniture cuts off, has no value.
Reading try_place(const Trials& trials, const Place& place, const Goal& goal,
                  const base::Progress& progress) {
  try {
    const fields::Result result = trials.solve(place.at, progress);
    if (result.air->vents[*goal.vent].flow == 0) return {.trouble = "no air passes the vent"};
    return reading_of(result, goal);
  } catch (const InputError& error) {
    return {.trouble = error.what()};
  } catch (const base::Failure& error) {
    return {.trouble = error.what()};
  }
}

/// For solve number `done`, from 0, of the `count` in a stage. It follows the flow, which takes
/// most of a solve.
base::Progress share_of(const base::Progress& whole, std::string_view stage, std::size_t done,
                        std::size_t count) {
  const auto report = [&whole, stage, done, count](std::string_view part, double fraction) {
    if (part != "flow") return;
    whole.report(stage, (static_cast<double>(done) + 0.9 * fraction) / static_cast<double>(count));
  };
  report("flow", 0);
  return {report, whole.should_stop};
}

/// Solves the case as it stands, which must work, and keeps what all gains are measured against.
Reading take_present(const Trials& trials, Outcome& outcome, const base::Progress& progress) {
  const fields::Result result = trials.solve(std::nullopt, progress);
  Goal& goal = outcome.goal;
  if (goal.figure.empty()) goal.figure = default_figure(result);
  require_figure(result, goal.figure);
  outcome.baseline = baseline_of(result, goal.figure);
  outcome.warnings = result.warnings();
  if (result.air->model == FlowModel::navier_stokes)
    outcome.cell = std::ranges::max(result.spacing());
  return reading_of(result, goal);
}

void run_search(const Trials& trials, const Places& places, Outcome& outcome,
                const base::Progress& progress) {
  const Goal& goal = outcome.goal;
  const auto next = [&](std::size_t done) {
    return share_of(progress, "searching", done, *goal.solves);
  };
  outcome.present.searched = take_present(trials, outcome, next(0));
  minimise(places, *goal.solves - 1, [&](std::size_t number) {
    const Place& place = places.all[number];
    outcome.trials.push_back(
        {place, try_place(trials, place, goal, next(outcome.trials.size() + 1))});
    return cost_of(outcome.trials.back().searched, goal);
  });
  progress.report("searching", 1);
}

void rank(std::vector<Trial>& trials, const Goal& goal) {
  std::ranges::stable_sort(trials, {},
                           [&](const Trial& trial) { return cost_of(trial.last_word(), goal); });
}

/// The best trials that are at least `apart` (m) from one another.
std::vector<Trial> distinct_best(std::vector<Trial> trials, const Goal& goal, double apart) {
  rank(trials, goal);
  if (!trials.front().searched.value) {
    throw InputError("none of the {} places tried gave {}; at {}, {}. Allow other places",
                     trials.size(), goal.figure, base::describe(trials.front().place.at),
                     trials.front().searched.trouble);
  }
  std::vector<Trial> chosen;
  for (const Trial& trial : trials) {
    if (chosen.size() >= goal.candidates || !trial.searched.value) break;
    const auto is_near = [&](const Trial& other) {
      return norm(other.place.at - trial.place.at) < apart;
    };
    if (std::ranges::none_of(chosen, is_near)) chosen.push_back(trial);
  }
  return chosen;
}

void confirm(const Trials& real, Outcome& outcome, const base::Progress& progress) {
  std::size_t done = 0;
  const auto next = [&] {
    return share_of(progress, "confirming", done++, outcome.candidates.size() + 1);
  };
  outcome.present.confirmed = take_present(real, outcome, next());
  for (Trial& candidate : outcome.candidates)
    candidate.confirmed = try_place(real, candidate.place, outcome.goal, next());
  rank(outcome.candidates, outcome.goal);
  progress.report("confirming", 1);
}

void judge(Outcome& outcome) {
  outcome.least_gain = std::max(
      {least_trusted_gain, outcome.present.last_word().swing, outcome.best().last_word().swing});
  const double gain = outcome.gain(outcome.best()).value_or(0);
  outcome.verdict = gain <= 0                   ? Verdict::no_gain
                    : gain < outcome.least_gain ? Verdict::too_small
                    : outcome.cell              ? Verdict::better
                                                : Verdict::unconfirmed;
}

void note_doubts(Outcome& outcome) {
  const auto lacks_value = [](const Trial& trial) { return !trial.last_word().value; };
  const auto note_gaps = [&](const std::vector<Trial>& trials, std::string_view name) {
    const auto first = std::ranges::find_if(trials, lacks_value);
    if (first == trials.end()) return;
    outcome.warnings.push_back(
        fmt::format("{} of the {} {} gave no figure, and count as worst. At {}, {}.",
                    std::ranges::count_if(trials, lacks_value), trials.size(), name,
                    base::describe(first->place.at), first->last_word().trouble));
  };
  note_gaps(outcome.trials, "places tried");
  note_gaps(outcome.candidates, "candidates");
  const double present = *outcome.present.searched.value;
  const auto is_level = [&](const Trial& trial) {
    return outcome.gain(present, trial.searched.value.value_or(present)) == 0;
  };
  if (std::ranges::all_of(outcome.trials, is_level)) {
    outcome.warnings.push_back(fmt::format(
        "In {} flow, {} is the same wherever the vent is, so the candidates are arbitrary.",
        model::flow_models[outcome.goal.model], outcome.goal.figure));
  }
}

}  // namespace

double Outcome::gain(double before, double value) const {
  const double change = goal.maximise ? value - before : before - value;
  if (std::abs(change) <= rounding * std::abs(before)) return 0;
  return change / std::abs((before == baseline ? value : before) - baseline);
}

std::optional<double> Outcome::gain(const Trial& candidate) const {
  const std::optional<double> value = candidate.last_word().value;
  if (!value) return std::nullopt;
  return gain(*present.last_word().value, *value);
}

Outcome optimize(const model::Case& study, const std::shared_ptr<const model::Site>& site,
                 const Goal& goal, const base::Progress& progress) {
  const room::Room& room = site->room;
  model::check_case(study);
  const std::size_t vent = choose_vent(study, goal.vent);
  const bool confirms = goal.confirm && goal.model != FlowModel::navier_stokes;
  if (confirms) {  // Before the search, so that a refusal wastes none.
    base::in_context("navier-stokes cannot confirm this case, but --no-confirm does without it",
                     [&] { model::check_case(in_model(study, FlowModel::navier_stokes, room)); });
  }
  progress.report("searching", 0);
  const Places places = allowed_places(study, vent, room, goal.allowed, progress);
  const room::Patch patch = solvers::place_vent(study.vents[vent], room);
  Outcome outcome{.goal = goal,
                  .places = places.all.size(),
                  .spacing = places.spacing,
                  .present = {{patch.centre(), patch.surface.number}},
                  .improved = study};
  outcome.goal.vent = vent;
  outcome.goal.solves = std::clamp<std::size_t>(
      goal.solves.value_or(default_solves(outcome.places, goal.model)), 2, outcome.places + 1);
  outcome.goal.candidates = std::max<std::size_t>(goal.candidates, 1);

  const base::Progress quiet{.should_stop = progress.should_stop};
  run_search(Trials(study, site, vent, goal.model, *goal.engine, quiet), places, outcome, progress);
  outcome.candidates = distinct_best(outcome.trials, outcome.goal, places.pitch(regions));
  if (confirms)
    confirm(Trials(study, site, vent, FlowModel::navier_stokes, *goal.engine, quiet), outcome,
            progress);
  judge(outcome);
  note_doubts(outcome);
  if (outcome.moves()) move_vent(outcome.improved.vents[vent], outcome.best().place.at, room);
  return outcome;
}

}  // namespace airlens::search
