#include "analysis/year/airing_hours.hpp"

#include "analysis/verdict/rules.hpp"
#include "solvers/facade_pressures.hpp"
#include "solvers/network/airflow.hpp"
#include "solvers/network/airing.hpp"
#include "solvers/network/controls.hpp"

namespace airlens::year {
namespace {

using AiredSpace = fields::WindYear::AiredSpace;

/// With nothing left that changes, or that would overrule the hour's temperature.
model::Case held_at_start(const model::Case& study) {
  model::Case held = network::settings_at(study, 0, {});
  held.transport.reset();
  held.outside = model::Climate{};
  for (model::Occupant& occupant : held.occupants) {
    occupant.present = true;
    occupant.schedules.clear();
  }
  for (model::Vent& vent : held.vents) {
    vent.temperature.reset();
    vent.schedules.clear();
  }
  return held;
}

/// Linear between the two nearest directions.
std::vector<std::optional<double>> coefficients_at(std::span<const Direction> directions,
                                                   double bearing) {
  const double place = bearing / 360 * static_cast<double>(directions.size());
  const auto first = static_cast<std::size_t>(place);
  const Direction& before = directions[first % directions.size()];
  const Direction& after = directions[(first + 1) % directions.size()];
  std::vector<std::optional<double>> coefficients(before.links.size());
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    if (before.links[k] && after.links[k])
      coefficients[k] = std::lerp(*before.links[k], *after.links[k], place - std::floor(place));
  }
  return coefficients;
}

class HourTally {
 public:
  explicit HourTally(std::string name) : sum_{.name = std::move(name)} { sum_.months.resize(12); }

  void add(const fields::Airing& air, std::size_t month) {
    flows_.push_back(air.outdoor);
    fields::WindYear::AiredHours& hours = sum_.months[month];
    ++hours.all;
    if (air.outdoor >= air.required * (1 - 1e-9)) {
      ++hours.enough;
      const verdict::Verdict own = verdict::judge_airing(air, verdict::effectiveness_with_jets);
      if (own.state == verdict::State::pass) ++hours.sure;
    }
    if (air.is_judged && !rule_) rule_ = air;
  }

  AiredSpace sum() && {
    std::ranges::sort(flows_);
    sum_.median = flows_[flows_.size() / 2];
    sum_.low = flows_[flows_.size() / 20];
    if (rule_ && rule_->missing.empty() && rule_->required > 0) {
      sum_.required = rule_->required;
      sum_.source = rule_->source;
      return std::move(sum_);
    }
    sum_.source = !rule_                   ? "it has no `use` and no `people` of its own"
                  : rule_->missing.empty() ? "no supply of air is required"
                                           : rule_->missing;
    for (fields::WindYear::AiredHours& month : sum_.months) month = {month.all};
    return std::move(sum_);
  }

 private:
  AiredSpace sum_;
  std::vector<double> flows_;
  std::optional<fields::Airing> rule_;  ///< the first hour that was judged
};

}  // namespace

std::vector<AiredSpace> airing_hours(const model::Building& building,
                                     std::span<const Direction> directions,
                                     std::span<const weather::Hour> hours, double site_factor,
                                     const base::Progress& progress) {
  fields::BuildingResult state{.plan = building};
  model::Building& plan = state.plan;
  plan.study = held_at_start(building.study);
  const std::vector<double> released(plan.size());
  std::vector<HourTally> tallies;
  tallies.reserve(plan.size());
  for (std::size_t space = 0; space < plan.size(); ++space) tallies.emplace_back(plan.name(space));
  HourTally whole("");
  for (std::size_t k = 0; k < hours.size(); ++k) {
    const weather::Hour& hour = hours[k];
    if (k % 100 == 0)
      progress.report("hours", static_cast<double>(k) / static_cast<double>(hours.size()));
    if (!drives_air(hour)) continue;
    plan.study.outside->temperature = hour.temperature;
    const model::Case now = solvers::with_wind_pressures(
        plan, coefficients_at(directions, hour.bearing.value_or(0)), site_factor * *hour.speed);
    state.spells = {network::solve_airflow(plan, now, released)};
    const network::Airings airs = network::airings_of(state);
    for (std::size_t space = 0; space < plan.size(); ++space)
      tallies[space].add(airs.spaces[space], hour.month);
    whole.add(airs.whole, hour.month);
  }
  progress.report("hours", 1);
  std::vector<AiredSpace> spaces;
  spaces.reserve(tallies.size() + 1);
  for (HourTally& tally : tallies) spaces.push_back(std::move(tally).sum());
  if (AiredSpace all = std::move(whole).sum(); all.required > 0) spaces.push_back(std::move(all));
  return spaces;
}

}  // namespace airlens::year
