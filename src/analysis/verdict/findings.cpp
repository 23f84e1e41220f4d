#include "analysis/verdict/findings.hpp"

#include "analysis/verdict/wind_year.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"
#include "model/outdoor_site.hpp"

namespace airlens::verdict {
namespace {

using base::describe_duration;
using base::rounded;
using fields::Result;

/// In the unit that suits `largest`, so that a sentence keeps to one.
std::string amount(double fraction, double largest) {
  return largest >= 0.01 ? rounded(100 * fraction) + "%" : rounded(fraction / base::ppm) + " ppm";
}

std::string on_supply(const figures::VentilationFigures& figures) {
  return fmt::format("{} No rule is applied, since [room] has no `use` and there are no people.",
                     figures.nominal_time ? fmt::format("The supply gives {} air changes an hour.",
                                                        rounded(figures.air_changes))
                                          : "The room has no supply of air.");
}

std::string on_wind(const Result& result, const model::Wind& wind) {
  return fmt::format("The wind is {}. The fastest air moves at {} m/s.", model::describe_wind(wind),
                     rounded(result.air->max_speed, 2));
}

std::string on_age(const Result& result, double efficiency) {
  const std::string_view pattern =
      efficiency < 0.45   ? "some of the supply leaves before it has mixed"
      : efficiency < 0.55 ? "about what perfect mixing gives"
                          : "the supply pushes the old air out ahead of it";
  return fmt::format("The air is {} old on average. The air-change efficiency is {}%: {}.{}",
                     describe_duration(result.age->mean), rounded(100 * efficiency, 2), pattern,
                     result.air->model == model::FlowModel::potential
                         ? " Potential flow has no jets, so a real room mixes more."
                         : "");
}

std::string on_excess(const Result& result, const figures::Excess& excess, std::string_view name) {
  const std::string limit =
      fmt::format("its {} of {}", name, base::describe_concentration(excess.limit.value));
  const std::string& gas = result.solved.gas.name;
  const fields::Crossing& crossing = excess.anywhere;
  const bool outdoors = !result.site->is_enclosed();
  if (!crossing.reached_at)
    return fmt::format("The {} is over {} in {} m\u00B3 of {}.", gas, limit,
                       rounded(excess.volume, 2), outdoors ? "air" : "the room");
  const std::string start = fmt::format(
      "The {} is over {} {}", gas, limit,
      *crossing.reached_at > 0 ? "from " + describe_duration(*crossing.reached_at) + " on"
                               : "from the start");
  if (crossing.cleared_at) {
    return fmt::format("{}{}. {} is under it again at {}.", start,
                       excess.most_volume > 0
                           ? fmt::format(", in up to {} m\u00B3", rounded(excess.most_volume, 2))
                           : "",
                       outdoors ? "All the air" : "The whole room",
                       describe_duration(*crossing.cleared_at));
  }
  return fmt::format("{}, and still is in {} m\u00B3 when the run ends at {}.", start,
                     rounded(excess.volume, 2),
                     describe_duration(result.gas->readings.back().time));
}

std::string on_gathering(const Result& result, const figures::GasFigures& figures) {
  const fields::GasReading& last = result.gas->readings.back();
  const auto in_unit = [&](double fraction) { return amount(fraction, last.highest); };
  if (result.air->model == model::FlowModel::network) {
    const fields::Curve mean = result.gas->timeline[fields::Series::mean];
    const std::string peak = model::describe_amount(mean.peak(), result.solved);
    return result.gas->stationary
               ? fmt::format("Perfectly mixed, the air has {} of {}.", peak, result.solved.gas.name)
               : fmt::format("Perfectly mixed, the {} peaks at {} after {}, and is {} at the end.",
                             result.solved.gas.name, peak, describe_duration(mean.peak_time()),
                             model::describe_amount(mean.last(), result.solved));
  }
  const auto tenths = [](double metres) { return std::round(10 * metres) / 10; };
  const auto [x, y, z] = figures.highest_at;
  // Outdoors a mean would tell only how wide the margins are.
  const std::string mean =
      !result.site->is_enclosed() ? "" : in_unit(figures.zone_mean) + " on average and ";
  return fmt::format(
      "{} the {} is highest near {}, with {}. The breathing zone has {}{} at worst{}.",
      result.gas->stationary ? "At steady state" : "After " + describe_duration(last.time),
      result.solved.gas.name, base::describe({tenths(x), tenths(y), tenths(z)}),
      in_unit(last.highest), mean, in_unit(figures.zone_worst),
      figures.well_mixed.empty()
          ? ""
          : "; a perfectly mixed room would have " + in_unit(figures.well_mixed.back()));
}

std::string on_alarm(const Result& result, const figures::GasFigures& figures, std::size_t alarm) {
  const std::string level = base::describe_concentration(result.solved.limits.alarms[alarm]);
  const auto time_of = [&](const figures::ProbeExposure& probe) {
    const fields::Crossing& crossing = probe.alarms[alarm];
    return crossing.exceeded ? crossing.reached_at.value_or(0) : geometry::Bounds::unbounded;
  };
  const auto first = std::ranges::min_element(figures.probes, {}, time_of);
  if (first == figures.probes.end())
    return fmt::format("The alarm at {} has no detector: add a [[probe]].", level);
  const fields::Crossing& crossing = first->alarms[alarm];
  if (!crossing.exceeded) return fmt::format("No probe would sound the alarm at {}.", level);
  return fmt::format(
      "The alarm at {} sounds at {}{}.", level,
      base::in_quotes(result.solved.probes.begin()[first - figures.probes.begin()].name),
      crossing.reached_at ? ", after " + describe_duration(*crossing.reached_at) : "");
}

void add_gas_findings(std::vector<std::string>& sentences, const Result& result,
                      const figures::GasFigures& gas) {
  const auto add = [&](const std::optional<figures::Excess>& excess, std::string_view name) {
    if (excess && excess->anywhere.exceeded) sentences.push_back(on_excess(result, *excess, name));
  };
  const std::size_t before = sentences.size();
  add(gas.flammable, "lower flammable limit");
  if (sentences.size() > before && !gas.cloud->leaks.empty())
    sentences.back() +=
        " That is what the mesh shows: a leak has a flammable cloud for as long as it is on.";
  add(gas.over_limit, "exposure limit");
  for (std::size_t alarm = 0; alarm < result.solved.limits.alarms.size(); ++alarm)
    sentences.push_back(on_alarm(result, gas, alarm));
  sentences.push_back(on_gathering(result, gas));
  if (const reference::Gas* known = model::known_gas(result.solved.gas);
      known != nullptr && !known->note.empty())
    sentences.push_back(fmt::format("On {}: {}", known->name, known->note));
}

/// Where each gas is worst, unless the space's own findings say so, and what detectors did.
std::vector<std::string> building_findings(const fields::BuildingResult& result) {
  std::vector<std::string> sentences;
  const auto mean_in = [](const Result& space) {
    return space.gas->timeline[fields::Series::mean];
  };
  for (std::size_t gas = result.plan.size() == 1 ? 1 : 0;
       gas < result.gases.size() && result.given.transport; ++gas) {
    const std::vector<Result>& spaces = result.gases[gas].spaces;
    const auto worst = std::ranges::max_element(
        spaces, {}, [&](const Result& space) { return mean_in(space).peak(); });
    if (mean_in(*worst).peak() == 0) continue;
    sentences.push_back(fmt::format(
        "The {} comes to {} on average in {}{}.", worst->solved.gas.name,
        model::describe_amount(mean_in(*worst).peak(), worst->solved),
        base::in_quotes(result.plan.name(static_cast<std::size_t>(worst - spaces.begin()))),
        worst->gas->stationary ? "" : ", after " + describe_duration(mean_in(*worst).peak_time())));
  }
  for (const fields::Dispersal& gas : result.gases) {
    const model::Case& own = gas.spaces.front().solved;
    if (own.transport && own.gas.diameter)
      sentences.push_back(fmt::format("In tables and charts, 1 ppm of {} stands for {}.",
                                      own.gas.name, model::describe_amount(base::ppm, own)));
  }
  for (std::size_t k = 0; k < result.given.controls.size(); ++k) {
    const model::Control& control = result.given.controls[k];
    const auto starts = [k](const fields::Switch& one) { return one.control == k && one.on; };
    const auto first = std::ranges::find_if(result.switches, starts);
    const auto count = std::ranges::count_if(result.switches, starts);
    const std::string what = base::in_quotes(control.vent.empty() ? control.door : control.vent);
    sentences.push_back(
        count == 0
            ? fmt::format("The detector {} does not switch {} within the run.",
                          base::in_quotes(control.probe), what)
            : fmt::format("The detector {} switches {} after {}{}.", base::in_quotes(control.probe),
                          what, describe_duration(first->time),
                          count > 1 ? fmt::format(", and {} times in all", count) : ""));
  }
  return sentences;
}

/// Tells the name and the value of the row that is lowest in a column, if the result has that
/// table.
void add_extreme(std::vector<std::string>& sentences, const Result& result, std::string_view name,
                 std::string_view column, fmt::format_string<std::string, std::string> sentence) {
  for (const fields::NamedTable& table : result.air->tables) {
    const auto own = std::ranges::find(table.columns, column, &fields::Label::name);
    if (table.label.name != name || own == table.columns.end() || table.rows.empty()) continue;
    const auto value = [&](const fields::NamedTable::Row& row) {
      return row.values.begin()[own - table.columns.begin()];
    };
    const auto& lowest = *std::ranges::min_element(table.rows, {}, value);
    sentences.push_back(
        fmt::format(sentence, base::in_quotes(lowest.name), base::rounded(value(lowest), 2)));
  }
}

}  // namespace

std::vector<std::string> findings(const Result& result, const figures::Figures& figures) {
  std::vector<std::string> sentences;
  if (result.building) sentences = building_findings(*result.building);
  if (result.year) std::ranges::move(year_findings(*result.year), std::back_inserter(sentences));
  if (!result.air) return sentences;
  if (figures.gas) add_gas_findings(sentences, result, *figures.gas);
  if (const auto& wind = result.site->wind) {
    sentences.push_back(on_wind(result, *wind));
    add_extreme(sentences, result, "spaces", "air_changes_per_hour",
                "The least aired space, {}, gets {} air changes an hour from this wind.");
    add_extreme(sentences, result, "reentry", "dilution",
                "Exhaust is diluted least from {}: {} times.");
  } else if (!result.balance && !model::requires_ventilation(result.solved)) {
    sentences.push_back(on_supply(figures.ventilation));
  }
  if (const auto efficiency = figures.ventilation.efficiency)
    sentences.push_back(on_age(result, *efficiency));
  return sentences;
}

std::vector<std::string> answers(const Result& result, const figures::Figures& figures,
                                 const Verdicts& verdicts) {
  std::vector<std::string> sentences;
  for (const Verdict& verdict : verdicts) sentences.push_back(verdict.why);
  std::ranges::move(findings(result, figures), std::back_inserter(sentences));
  return sentences;
}

}  // namespace airlens::verdict
