// docs/verdicts.md says where the figures were read.
#include "model/limits.hpp"

#include "base/units.hpp"
#include "model/gases.hpp"
#include "model/reference/room_uses.hpp"

namespace airlens::model {
namespace {

constexpr double co2_over_outdoors = 800 * base::ppm;
constexpr double respiratory_quotient = 0.83;  // CO2 breathed out over oxygen taken up

Limit own_limit(double value) { return {value, std::string(own_source)}; }

const reference::RoomUse& use_of(const Case& study) {
  return reference::room_use(study.use.value_or("office"));
}

const reference::VentilationRule& rule_of(const Case& study) {
  const reference::RoomUse& use = use_of(study);
  return study.limits.rules == RuleSet::europe && use.europe ? *use.europe : use.us;
}

bool has_usual_people(const Case& study) {
  return study.use && !study.people && study.occupants.empty();
}

bool has_own_rate(const Case& study) { return study.limits.air_changes || study.limits.supply; }

std::optional<Limit> lower(const std::optional<Limit>& a, const std::optional<Limit>& b) {
  return !a || (b && b->value < a->value) ? b : a;
}

std::string count_of(double people) {
  return people == 0   ? "no one in it"
         : people == 1 ? "one person"
                       : fmt::format("{} people", people);
}

}  // namespace

bool requires_ventilation(const Case& study) {
  return study.outdoors() == nullptr &&
         (has_own_rate(study) || study.use || study.people || !study.occupants.empty());
}

std::string missing_rule(const Case& study) {
  return study.limits.rules == RuleSet::europe && !has_own_rate(study)
             ? use_of(study).europe_missing
             : "";
}

std::size_t people_in(const Case& study, double floor_area) {
  if (!has_usual_people(study)) return std::max(study.people.value_or(0), study.occupants.size());
  return static_cast<std::size_t>(
      std::ceil(rule_of(study).people_per_area * floor_area * (1 - 1e-9)));
}

Limit required_air_changes(const Case& study, double floor_area, double volume) {
  const Limits& own = study.limits;
  if (has_own_rate(study)) {
    return own_limit(
        std::max(own.air_changes.value_or(0), own.supply.value_or(0) * base::hour / volume));
  }
  const reference::RoomUse& use = use_of(study);
  const reference::VentilationRule& rule = rule_of(study);
  const bool is_usual = has_usual_people(study);
  const auto people = static_cast<double>(people_in(study, floor_area));
  return {rule.supply(people, floor_area, volume) * base::hour / volume,
          fmt::format("{}, for {} with {}{}", rule.source, use.described, count_of(people),
                      is_usual && people > 0 ? ", its usual number" : "")};
}

ExposureLimits exposure_limits(const Case& study) {
  if (study.limits.exposure) return {.ceiling = own_limit(*study.limits.exposure)};
  const reference::Gas* known = known_gas(study.gas);
  if (known == nullptr || study.limits.no_exposure_limit) return {};
  ExposureLimits limits{known->long_exposure, known->short_exposure,
                        lower(known->ceiling_exposure, known->idlh)};
  if (limits.long_term && !limits.short_term) {
    limits.short_term = {3 * limits.long_term->value,
                         "three times the 8-hour limit of " + limits.long_term->source};
  }
  return limits;
}

std::optional<Limit> exposure_limit(const Case& study) {
  const auto [long_term, short_term, ceiling] = exposure_limits(study);
  return lower(lower(long_term, short_term), ceiling);
}

std::optional<Limit> flammable_limit(const Case& study) {
  if (study.limits.flammable) return own_limit(*study.limits.flammable);
  const reference::Gas* known = known_gas(study.gas);
  return known == nullptr || study.limits.not_flammable ? std::nullopt : known->lower_flammable;
}

std::optional<Limit> co2_limit(const Case& study) {
  if (!is_co2(study.gas) || study.outdoors() != nullptr) return std::nullopt;
  if (study.limits.co2) return own_limit(*study.limits.co2);
  const bool usually_peopled = study.use && use_of(study).us.people_per_area > 0;
  if (study.occupants.empty() && study.people.value_or(usually_peopled ? 1 : 0) == 0)
    return std::nullopt;
  // A supply with more than a city's CO2 is not outdoor air, and earns no higher limit.
  constexpr double most_outdoors = 500 * base::ppm;
  return Limit{std::min(study.gas.background, most_outdoors) + co2_over_outdoors,
               "EN 16798-1:2019, category II: 800 ppm over outdoor air"};
}

double OxygenBalance::gas_at_limit() const {
  return slope == 0 ? geometry::Bounds::unbounded
                    : background + (limit.value - at_background) / slope;
}

OxygenBalance oxygen_balance(const Case& study) {
  const reference::Gas* known = known_gas(study.gas);
  const double by_volume = (known != nullptr ? known->oxygen_fraction : 0) - oxygen_in_air;
  double all = 0;
  for (const Source& source : study.sources) all += source.rate;
  double breath = 0;
  for (const Occupant& occupant : study.occupants)
    breath += follows_breath(study) ? occupant.rate : 0;
  all += breath;
  return {.slope = std::lerp(by_volume, -1 / respiratory_quotient, all > 0 ? breath / all : 0),
          .at_background = oxygen_in_air + by_volume * study.gas.background,
          .background = study.gas.background,
          .limit = {by_volume > 0 ? 0.235 : 0.195, "OSHA 29 CFR 1910.146(b)"}};
}

std::optional<HazardLevels> hazard_levels(const Case& study) {
  const auto flammable = flammable_limit(study);
  const auto exposure = exposure_limit(study);
  if (known_gas(study.gas) == nullptr && !flammable && !exposure) return std::nullopt;
  const OxygenBalance oxygen = oxygen_balance(study);
  HazardLevels levels{.danger = oxygen.gas_at_limit(),
                      .danger_name = oxygen.slope > 0 ? "too much oxygen" : "too little oxygen"};
  const auto lower_to = [](double& level, std::string_view& name, double value,
                           std::string_view its_name) {
    if (value >= level) return;
    level = value;
    name = its_name;
  };
  if (flammable) lower_to(levels.danger, levels.danger_name, flammable->value, "flammable");
  if (const auto ceiling = exposure_limits(study).ceiling; ceiling && !study.limits.exposure)
    lower_to(levels.danger, levels.danger_name, ceiling->value, "harmful at once");
  if (study.limits.exposure)  // Where the case sets the limit, ten times as much stands out.
    lower_to(levels.danger, levels.danger_name, 10 * exposure->value, "ten times the limit");
  if (levels.danger >= 1) return std::nullopt;
  levels.limit = levels.danger;
  levels.limit_name = levels.danger_name;
  if (flammable)
    lower_to(levels.limit, levels.limit_name, flammable_background * flammable->value,
             "over 25% LFL");
  if (exposure) lower_to(levels.limit, levels.limit_name, exposure->value, "over exposure limit");
  levels.caution = (std::min(study.gas.background, levels.limit) + levels.limit) / 2;
  if (const auto co2 = co2_limit(study)) levels.caution = std::min(levels.caution, co2->value);
  return levels;
}

Vec2 breathing_zone(const Case& study, const room::Room& room) {
  const Vec2 zone = study.limits.breathing_zone.value_or(Vec2{0.1, 1.8});
  const double top = std::min(zone.y, room.height);
  return {std::min(zone.x, 0.99 * top), top};
}

}  // namespace airlens::model
