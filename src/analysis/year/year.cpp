#include "analysis/year/year.hpp"

#include "analysis/year/assessment.hpp"
#include "analysis/year/directions.hpp"
#include "model/checks.hpp"
#include "model/weather/epw.hpp"
#include "model/wind_climate.hpp"
#include "run/run.hpp"

namespace airlens::year {
namespace {

std::size_t directions_at_once(const Survey& survey, const Settings& settings,
                               const base::Progress& progress) {
  if (settings.is_elsewhere) return 1;
  const Demand demand = demand_of(survey, progress);
  if (demand.fitting() == 0) {
    throw base::InputError(
        "mesh: {}; give --hostfile or --ranks to solve with OpenFOAM under MPI, or use a larger "
        "`size`",
        demand.describe());
  }
  return std::min<std::size_t>(settings.threads, demand.fitting());
}

}  // namespace

fields::Result solve(const model::Case& study, const base::Progress& progress,
                     const solvers::Engine& engine, const Settings& settings) {
  if (!model::has_year(study)) return run::solve(study, progress, settings.threads, engine);
  model::check_case(study);
  const model::Wind& wind = study.open_air()->wind;
  const weather::Weather weather = weather::read_epw(wind.weather);
  const Survey survey = make_survey(study, progress);
  const std::size_t at_once = directions_at_once(survey, settings, progress);
  fields::Result result = run::solve(study, progress, settings.threads, engine);
  const std::vector<Direction> directions =
      solve_directions(survey, wind, settings, at_once, progress);
  result.year =
      std::make_shared<const fields::WindYear>(assess(weather, wind, survey, directions, progress));
  return result;
}

std::optional<Demand> demand_of(const model::Case& study, const base::Progress& progress) {
  if (!model::has_year(study)) return std::nullopt;
  model::check_case(study);
  return demand_of(make_survey(study, progress), progress);
}

}  // namespace airlens::year
