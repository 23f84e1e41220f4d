#include "fields/soundness.hpp"

#include "base/invariant.hpp"
#include "base/units.hpp"
#include "kernels/sums.hpp"
#include "model/gases.hpp"

namespace airlens::fields {
namespace {

using base::rounded;

constexpr double most_heat_imbalance = 1;  // Then three times as much goes one way as the other.
constexpr double most_gas_imbalance = 0.1;

// The range of the Boussinesq model, and of a room:
constexpr double most_density_change = 0.1;
constexpr double most_temperature_span = 60;  // K
constexpr double most_warming = 20;           // K
constexpr double most_speed = 100;            // m/s, Mach 0.3

[[noreturn]] void diverged(std::string_view sign) {
  throw base::Failure(
      "the solve diverged: {}; try another `size` under [mesh], or follow the flow in time with "
      "start = \"rest\" under [flow] and a `duration` under [transport]",
      sign);
}

bool all_finite(std::span<const double> values) {
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

/// The temperatures that the case gives to air and walls, K.
kernels::Range given_temperatures(const model::Case& study) {
  kernels::Range range{model::room_temperature(study), model::room_temperature(study)};
  const auto include = [&](const std::optional<double>& kelvin) {
    if (kelvin) range = {std::min(range.low, *kelvin), std::max(range.high, *kelvin)};
  };
  for (const model::Vent& vent : study.vents) include(vent.temperature);
  for (const model::Wall& wall : study.walls)
    include(wall.u_value ? wall.outside : wall.temperature);
  return range;
}

/// Whether anything heats the air, for a `sign` of 1, or cools it, for -1.
bool has_power(const model::Case& study, double sign) {
  return (sign > 0 && !study.suns.empty()) ||
         std::ranges::any_of(study.heaters,
                             [&](const model::Heater& h) { return sign * h.power > 0; }) ||
         std::ranges::any_of(study.occupants,
                             [&](const model::Occupant& o) { return sign * o.heat > 0; });
}

double mean_temperature(const Result& result) {
  return result.domain().integral(result.air->temperatures) / result.domain().volume();
}

// The maximum principle, with a margin for a flow that is still a little off its steady state. A
// live run has had other settings than its case's.
void check_temperatures(const Result& result) {
  const Air& air = *result.air;
  if (!all_finite(air.temperatures)) diverged("a temperature is no number");
  const auto [low, high] = std::ranges::minmax(air.temperatures);
  const kernels::Range given = given_temperatures(result.solved);
  const double margin = 5 + 0.1 * (high - low);
  const bool is_bounded = !result.unfinished && !air.has_changed;
  if (low <= 0 || (is_bounded && !has_power(result.solved, -1) && low < given.low - margin)) {
    diverged(fmt::format("the air fell to {:.0f} C, which nothing in the case could cool it to",
                         low - base::freezing));
  }
  if (is_bounded && !has_power(result.solved, 1) && high > given.high + margin) {
    diverged(fmt::format("the air rose to {:.0f} C, which nothing in the case could warm it to",
                         high - base::freezing));
  }
  const bool is_steady = air.convergence && !result.solved.is_transient();
  if (is_steady && air.heat.heaters != 0 && air.heat.imbalance() > most_heat_imbalance)
    diverged("the heat that leaves the air is far from the heat that it is given");
}

void check_gas_bounds(const Result& result) {
  const GasHistory& gas = *result.gas;
  if (!all_finite(gas.concentration) || !std::isfinite(gas.balance_error))
    diverged("a concentration is no number");
  const model::Scheme scheme = result.solved.transport->scheme;
  if (scheme != model::Scheme::bounded) {
    if (gas.lowest >= -1) return;
    throw base::Failure(
        "transport: the {} scheme diverged, to {}% of gas; use scheme = \"bounded\", or a shorter "
        "step",
        model::schemes[scheme], rounded(100 * gas.lowest));
  }
  if (!result.foam && gas.balance_error > most_gas_imbalance)
    diverged(fmt::format("{}% of the gas is unaccounted for", rounded(100 * gas.balance_error, 2)));
}

void add_heat_faults(const Result& result, std::vector<Caveat>& faults) {
  const model::Case& study = result.solved;
  const double mean = mean_temperature(result);
  const kernels::Range given = given_temperatures(study);
  if (mean > given.high + most_warming || mean < given.low - most_warming) {
    const bool is_insulated = std::ranges::none_of(
        study.walls, [](const model::Wall& w) { return !w.at && (w.temperature || w.u_value); });
    const std::string cause =
        fmt::format("the air is at {:.0f} C on average", mean - base::freezing);
    if (is_insulated || !study.flow.radiation)
      faults.push_back(is_insulated
                           ? Caveat{cause + ", because walls are insulated unless they are given "
                                            "a temperature",
                                    "add a [[wall]] with temperature = \"20 C\""}
                           : Caveat{cause + ", where radiation, which is left out, takes much of "
                                            "the heat",
                                    "add radiation = true under [flow]"});
  }
  const auto [low, high] = std::ranges::minmax(result.air->temperatures);
  if (high - low > most_temperature_span) {
    faults.push_back(
        {fmt::format("the air ranges from {:.0f} to {:.0f} C, but its buoyancy is modelled well "
                     "only over some 30 K",
                     low - base::freezing, high - base::freezing),
         study.flow.radiation
             ? "check each `heat`, and the size of its obstacle"
             : "none of an obstacle's `heat` is radiated, so add radiation = true under [flow]"});
  }
}

void check_sizes(const Result& result) {
  const Air& air = *result.air;
  const auto check = [&](const auto& field) {
    base::invariant(field.size() == result.domain().node_count(),
                    "a field has a value at each node");
  };
  check(air.velocities);
  check(air.ventilated);
  if (!air.temperatures.empty()) check(air.temperatures);
  for (const NamedField& field : air.named) check(field.values);
}

}  // namespace

void check_air(const Result& result) {
  check_sizes(result);
  if (!std::ranges::all_of(result.air->velocities, is_finite)) diverged("a speed is no number");
  if (!result.air->temperatures.empty()) check_temperatures(result);
}

void check_result(const Result& result) {
  check_air(result);
  if (result.age && !all_finite(result.age->seconds)) diverged("an age of air is no number");
  if (result.gas) check_gas_bounds(result);
}

std::vector<Caveat> range_faults(const Result& result) {
  std::vector<Caveat> faults;
  const model::Case& study = result.solved;
  if (!result.air->temperatures.empty()) add_heat_faults(result, faults);
  if (result.air->max_speed > most_speed) {
    faults.push_back({fmt::format("the air moves at up to {} m/s, too fast to count as "
                                  "incompressible",
                                  rounded(result.air->max_speed, 2)),
                      "check the size and the flow of each vent"});
  }
  if (!result.gas || result.air->model != model::FlowModel::navier_stokes ||
      result.air->variable_density)
    return faults;
  const double peak = result.gas->timeline[Series::highest].peak();
  const double change =
      std::abs(model::lift_of(study)) / model::gravity * (peak - study.gas.background);
  if (model::has_buoyant_gas(study) && change > most_density_change) {
    faults.push_back(
        {fmt::format("the gas reaches {} and changes the air's density by {}%, but the Boussinesq "
                     "model of buoyancy holds only to about 10%",
                     base::describe_concentration(peak), rounded(100 * change, 2)),
         "take where the gas gathers as a rough guide, and rely on the room's balance"});
  }
  return faults;
}

}  // namespace airlens::fields
