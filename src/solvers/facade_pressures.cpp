#include "solvers/facade_pressures.hpp"

#include "base/text.hpp"
#include "model/air_properties.hpp"
#include "model/gases.hpp"
#include "model/interior.hpp"

namespace airlens::solvers {
namespace {

bool feels_wind(const model::Case& study, const model::Link& link) {
  if (link.to || model::given_pressure(study, link)) return false;
  if (link.kind == model::LinkKind::crack) return true;
  if (link.kind == model::LinkKind::vent)
    return study.vents[link.item].kind == model::VentKind::opening;
  const model::Door& door = study.doors[link.item];
  const auto works_it = [&](const model::Control& control) {
    return base::equal_ignoring_case(control.door, door.name);
  };
  return *door.open || door.gap > 0 || std::ranges::any_of(study.controls, works_it);
}

double mean_coefficient(const fields::Result& sealed, const mesh::Field& cp,
                        const model::Link& link, const model::Placement& placement) {
  const Vec3 outward = placement.direction_in_site(link.outward);
  const Vec3 inside = placement.point_in_site(link.at[0]);
  const std::optional<double> way = model::way_to_facade(*sealed.site->room.solid, inside, outward);
  if (!way) {
    throw base::InputError(
        "{} lies at {} in the site, with no facade within {} m; check where the room is placed, or "
        "give it a `pressure` of its own",
        base::in_quotes(link.name), base::describe(inside), model::farthest_facade);
  }
  const Vec3 along =
      link.is_level() ? placement.direction_in_site({1, 0, 0}) : cross({0, 0, 1}, outward);
  double sum = 0;
  for (const double x : {-1, 0, 1}) {
    for (const double y : {-1, 0, 1}) {
      const Vec3 offset = x * link.size.x / 3 * along + y * link.size.y / 3 * cross(outward, along);
      sum += sealed.domain().locate(inside + (*way + 0.005) * outward + offset).sample(cp);
    }
  }
  return sum / 9;
}

}  // namespace

std::vector<std::optional<double>> facade_coefficients(const fields::Result& sealed,
                                                       const model::Building& building,
                                                       const model::Placement& placement) {
  const auto cp =
      std::ranges::find(sealed.air->named, pressure_coefficient_field({}).label.name,
                        [](const fields::NamedField& field) { return field.label.name; });
  if (cp == sealed.air->named.end()) throw base::Failure("the wind's result has no pressures");
  std::vector<std::optional<double>> all;
  all.reserve(building.links.size());
  for (const model::Link& link : building.links) {
    all.push_back(feels_wind(building.study, link)
                      ? std::optional(mean_coefficient(sealed, cp->values, link, placement))
                      : std::nullopt);
  }
  return all;
}

model::Case with_wind_pressures(const model::Building& building,
                                std::span<const std::optional<double>> coefficients, double speed) {
  model::Case study = building.study;
  const double kelvin =
      study.outside.value_or(model::Climate{}).temperature.value_or(model::room_temperature(study));
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    if (const std::optional<double>& cp = coefficients[k])
      model::give_pressure(study, building.links[k],
                           *cp * model::density_at(kelvin) * speed * speed / 2);
  }
  return study;
}

}  // namespace airlens::solvers
