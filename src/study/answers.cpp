// The figures in plain words.
#include "core/units.hpp"
#include "study/figures.hpp"
#include "study/outdoor_site.hpp"

namespace airlens::study {
namespace {

using core::describe_duration;
using core::rounded;

/// In the unit that suits `largest`, so that a sentence keeps to one.
std::string amount(double fraction, double largest) {
  return largest >= 0.01 ? rounded(100 * fraction) + "%" : rounded(fraction / core::ppm) + " ppm";
}

std::string on_ventilation(const VentilationFigures& figures) {
  const Limit& required = figures.required;
  if (!figures.nominal_time) {
    return fmt::format(
        "The room has no supply of air, and {} air changes an hour are required ({}).",
        rounded(required.value), required.source);
  }
  return fmt::format(
      "The supply {} the required rate: it gives {} air changes an hour, and {} are required ({}).",
      figures.is_enough() ? "meets" : "falls short of", rounded(figures.air_changes),
      rounded(required.value), required.source);
}

std::string on_wind(const Result& result, const Outdoors& outdoors) {
  return fmt::format("The wind is {}. The fastest air moves at {} m/s.", describe_wind(outdoors),
                     rounded(result.air->max_speed, 2));
}

std::string on_age(const Result& result, double efficiency) {
  const std::string_view pattern =
      efficiency < 0.45   ? "some of the supply leaves before it has mixed"
      : efficiency < 0.55 ? "about what perfect mixing gives"
                          : "the supply pushes the old air out ahead of it";
  return fmt::format("The air is {} old on average. The air-change efficiency is {}%: {}.{}",
                     describe_duration(result.age->mean), rounded(100 * efficiency, 2), pattern,
                     result.air->model == FlowModel::potential
                         ? " Potential flow has no jets, so a real room mixes more."
                         : "");
}

std::string on_excess(const Result& result, const Excess& excess, std::string_view name) {
  const std::string limit =
      fmt::format("its {} of {}", name, amount(excess.limit.value, excess.limit.value));
  const std::string& gas = result.solved.gas.name;
  const Crossing& crossing = excess.anywhere;
  const bool outdoors = result.solved.outdoors() != nullptr;
  if (!crossing.exceeded) {
    const double solved = result.gas->readings.back().time;
    return fmt::format(
        "The {} stays under {} everywhere{}.", gas, limit,
        solved > 0 ? " up to " + describe_duration(solved) + ", where the run ends" : "");
  }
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

std::string on_gathering(const Result& result, const GasFigures& figures) {
  const GasReading& last = result.gas->readings.back();
  const auto in_unit = [&](double fraction) { return amount(fraction, last.highest); };
  const auto tenths = [](double metres) { return std::round(10 * metres) / 10; };
  const auto [x, y, z] = figures.highest_at;
  // Outdoors a mean would tell only how wide the margins are.
  const std::string mean =
      result.solved.outdoors() != nullptr ? "" : in_unit(figures.zone_mean) + " on average and ";
  return fmt::format(
      "{} the {} is highest near {}, with {}. The breathing zone has {}{} at worst{}.",
      result.gas->stationary ? "At steady state" : "After " + describe_duration(last.time),
      result.solved.gas.name, core::describe({tenths(x), tenths(y), tenths(z)}),
      in_unit(last.highest), mean, in_unit(figures.zone_worst),
      figures.well_mixed.empty()
          ? ""
          : "; a perfectly mixed room would have " + in_unit(figures.well_mixed.back()));
}

}  // namespace

std::vector<std::string> answers(const Result& result, const Figures& figures) {
  const Outdoors* outdoors = result.solved.outdoors();
  std::vector<std::string> sentences{outdoors != nullptr ? on_wind(result, *outdoors)
                                                         : on_ventilation(figures.ventilation)};
  if (const auto& gas = figures.gas) {
    const auto add = [&](const std::optional<Excess>& excess, std::string_view name) {
      if (!excess) return;
      sentences.insert(excess->anywhere.exceeded ? sentences.begin() : sentences.end(),
                       on_excess(result, *excess, name));
    };
    add(gas->over_limit, "exposure limit");
    add(gas->flammable, "lower flammable limit");
    sentences.push_back(on_gathering(result, *gas));
  }
  if (const auto efficiency = figures.ventilation.efficiency)
    sentences.push_back(on_age(result, *efficiency));
  return sentences;
}

}  // namespace airlens::study
