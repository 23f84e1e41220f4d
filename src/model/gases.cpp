#include "model/gases.hpp"

#include <numbers>
#include <utility>

#include "base/text.hpp"
#include "base/units.hpp"

namespace airlens::model {

const reference::Gas* known_gas(const Gas& gas) {
  return gas.diameter ? nullptr : reference::find_gas(gas.name);
}

bool is_co2(const Gas& gas) { return known_gas(gas) == reference::find_gas("CO2"); }

std::string describe_unknown(const Gas& gas) {
  if (gas.diameter) return "particles have no limits in the table of gases";
  if (gas.name == Gas{}.name) return "the gas has no name";
  const reference::Gas* likely = reference::nearest_gas(gas.name);
  return fmt::format("{} is not in the table of gases{}", base::in_quotes(gas.name),
                     likely != nullptr ? fmt::format(" (did you mean \"{}\"?)", likely->name) : "");
}

std::optional<double> molar_mass(const Gas& gas) {
  if (gas.diameter) return molar_mass_of_air;  // So fractions by volume are those by mass.
  if (gas.molar_mass) return gas.molar_mass;
  if (const reference::Gas* known = known_gas(gas)) return known->molar_mass.value;
  if (gas.relative_density) return *gas.relative_density * molar_mass_of_air;
  return std::nullopt;
}

double relative_density(const Gas& gas) {
  return gas.relative_density.value_or(molar_mass(gas).value_or(molar_mass_of_air) /
                                       molar_mass_of_air);
}

double molecular_diffusivity(const Gas& gas) {
  const reference::Gas* known = known_gas(gas);
  return known != nullptr ? known->diffusivity.value : 2e-5;
}

double room_temperature(const Case& study) {
  return study.flow.temperature.value_or(usual_temperature);
}

std::optional<double> gas_density(const Case& study) {
  const auto mass = molar_mass(study.gas);
  if (!mass) return std::nullopt;
  return atmosphere * *mass / (gas_constant * room_temperature(study));
}

std::string describe_amount(double fraction, const Case& study) {
  if (!study.gas.diameter) return base::describe_concentration(fraction);
  return base::rounded(1e6 * fraction * required_density(study)) + " mg/m\u00B3";
}

double required_density(const Case& study) {
  if (const auto density = gas_density(study)) return *density;
  throw base::InputError(
      "this needs the weight of the gas, but {}; under [gas], give a known `name`, or a "
      "`molar_mass` such as \"17 g/mol\"",
      describe_unknown(study.gas));
}

bool follows_breath(const Case& study) { return is_co2(study.gas); }

namespace {

/// Adds `source` once for each stretch between the `times` in which `rate_at` is not zero.
void add_stretches(const Source& source, std::span<const double> times, const auto& rate_at,
                   std::vector<Source>& all) {
  Source part = source;
  part.schedules.clear();
  for (std::size_t k = 0; k < times.size(); ++k) {
    part.rate = rate_at(times[k]);
    part.start = std::max(source.start, times[k]);
    part.stop = source.stop;
    if (k + 1 < times.size())
      part.stop = std::min(source.stop.value_or(times[k + 1]), times[k + 1]);
    if (part.rate > 0 && !(part.stop && *part.stop <= part.start)) all.push_back(part);
  }
}

}  // namespace

std::vector<Source> breath_of(const Occupant& occupant) {
  constexpr double breath_spread = 0.25;  // m
  const Source whole{occupant.at, occupant.present ? occupant.rate : 0, breath_spread};
  const Schedules& own = occupant.schedules;
  if (own.empty()) return {whole};
  std::vector<Source> all;
  add_stretches(
      whole, step_times(own),
      [&](double time) {
        return value_at(own, "present", time, occupant.present ? 1 : 0) *
               value_at(own, "rate", time, occupant.rate);
      },
      all);
  return all;
}

std::vector<Source> emitters(const Case& study) {
  std::vector<Source> all;
  for (const Source& source : study.sources) {
    if (source.schedules.empty()) {
      all.push_back(source);
    } else {
      add_stretches(
          source, step_times(source.schedules),
          [&](double time) { return source.schedules.front().at(time); }, all);
    }
  }
  if (!follows_breath(study)) return all;
  for (const Occupant& occupant : study.occupants)
    std::ranges::move(breath_of(occupant), std::back_inserter(all));
  return all;
}

Case with_gas(Case study, std::size_t number) {
  std::erase_if(study.sources, [&](const Source& source) { return source.gas != number; });
  for (Source& source : study.sources) source.gas = 0;
  const std::vector<Gas> further = std::exchange(study.further_gases, {});
  if (number == 0) return study;
  study.gas = further[number - 1];
  const Limits& own = study.limits;  // Those on concentrations are the first gas's.
  study.limits = {.air_changes = own.air_changes,
                  .supply = own.supply,
                  .breathing_zone = own.breathing_zone,
                  .rules = own.rules,
                  .co2 = own.co2};
  for (Vent& vent : study.vents) vent.concentration.reset();
  for (Probe& probe : study.probes) probe.reading.reset();
  return study;
}

// With Cunningham's correction for slip.
double settling_speed(const Gas& gas) {
  constexpr double unit_density = 1000;     // kg/m3, which an aerodynamic diameter goes with
  constexpr double mean_free_path = 66e-9;  // m
  const double diameter = gas.diameter.value_or(0);
  if (diameter == 0) return 0;
  const double knudsen = 2 * mean_free_path / diameter;
  const double slip = 1 + knudsen * (1.257 + 0.4 * std::exp(-1.1 / knudsen));
  return unit_density * gravity * diameter * diameter * slip /
         (18 * viscosity_at(usual_temperature) * density_at(usual_temperature));
}

double share_on(const Source& source, double from, double to) {
  const double active = std::min(to, source.stop.value_or(to)) - std::max(from, source.start);
  return std::max(active, 0.0) / (to - from);
}

double lift_of(const Case& study) {
  const bool is_breath =
      follows_breath(study) && !study.occupants.empty() && study.gas.initial.value_or(0) < 0.01 &&
      std::ranges::none_of(study.sources, [](const Source& s) { return s.rate > 0; });
  return is_breath ? 0 : gravity * (1 - relative_density(study.gas));
}

double gas_diffusivity(const Gas& gas) {
  return std::max(gas.diffusivity.value_or(molecular_diffusivity(gas)), min_steady_diffusivity);
}

bool has_buoyant_gas(const Case& study) {
  const bool has_gas =
      std::ranges::any_of(study.sources, [](const Source& s) { return s.rate > 0; }) ||
      std::ranges::any_of(study.vents, [](const Vent& v) { return v.concentration.has_value(); }) ||
      study.gas.initial.value_or(study.gas.background) != study.gas.background;
  return study.transport && has_gas && lift_of(study) != 0;
}

Throat flow_through(const Hole& hole, const Case& study) {
  constexpr double monatomic = 5.0 / 3;  // The highest ratio, which gives the largest leak.
  const reference::Gas* known = known_gas(study.gas);
  const double gamma = known != nullptr ? known->heat_capacity_ratio.value : monatomic;
  const double pressure = atmosphere + hole.pressure;
  const double density = required_density(study) * pressure / atmosphere;
  const double critical = std::pow(2 / (gamma + 1), gamma / (gamma - 1));
  const double ratio = std::max(atmosphere / pressure, critical);  // Of the throat's pressure.
  const double speed = std::sqrt(2 * gamma / (gamma - 1) * pressure / density *
                                 (1 - std::pow(ratio, (gamma - 1) / gamma)));
  const double area = hole.discharge * std::numbers::pi / 4 * hole.diameter * hole.diameter;
  const double mass_rate = area * density * std::pow(ratio, 1 / gamma) * speed;
  return {mass_rate, speed, ratio == critical,
          mass_rate * speed + area * std::max(ratio * pressure - atmosphere, 0.0)};
}

double volume_rate(const Source& source, const Case& study) {
  if (source.hole) return flow_through(*source.hole, study).mass_rate / required_density(study);
  return source.mass_rate ? *source.mass_rate / required_density(study) : source.rate;
}

void update_rates(Case& study) {
  for (Source& source : study.sources) {
    if (source.gas == 0) source.rate = volume_rate(source, study);
  }
}

}  // namespace airlens::model
