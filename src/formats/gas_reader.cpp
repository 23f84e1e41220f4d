#include "formats/gas_reader.hpp"

#include "formats/gas_amounts.hpp"
#include "formats/key_reader.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/gases.hpp"
#include "model/limits.hpp"
#include "model/people.hpp"
#include "model/timetable.hpp"

namespace airlens::formats {
namespace {

using base::Dimension;

/// What concentrations by mass depend on.
void read_substance(const TomlTable& table, model::Gas& gas) {
  gas.name = table.text("name").value_or(gas.name);
  if (table.has_list("diffusivity")) {
    const auto& each = gas.diffusivities = table.vec3("diffusivity", Dimension::area_per_time);
    gas.diffusivity = (each->x + each->y + each->z) / 3;
  } else {
    gas.diffusivity = table.quantity("diffusivity", Dimension::area_per_time);
  }
  gas = read_keys(table, model::case_keys().gas, std::move(gas));
  if (!gas.diameter) return;
  table.refuse({"molar_mass", "relative_density"},
               "particles have a `diameter` alone; remove this");
  if (!table.has("name")) gas.name = "particles";
}

void read_limits(const TomlTable& table, model::Case& study) {
  model::Limits& limits = study.limits;
  limits = read_keys(table, model::case_keys().limits);
  limits.not_flammable = table.says("flammable", "none");
  if (!limits.not_flammable) limits.flammable = read_concentration(table, "flammable", study);
  limits.no_exposure_limit = table.says("exposure", "none");
  if (!limits.no_exposure_limit) limits.exposure = read_concentration(table, "exposure", study);
  limits.co2 = read_concentration(table, "co2", study);
  for (const base::Quantity level : table.quantities("alarm", concentration_units))
    limits.alarms.push_back(table.about("alarm", [&] { return volume_fraction(level, study); }));
}

model::Hole read_hole(const TomlTable& table) {
  table.refuse({"rate", "concentration"}, "a `hole` sets the rate by itself; remove this key");
  const auto pressure = table.quantity("pressure", Dimension::pressure);
  if (!pressure) {
    throw table.error("pressure",
                      "a hole needs the pressure behind it, above the room's, such as \"10 bar\"");
  }
  return {*table.quantity("hole", Dimension::length), *pressure,
          table.quantity("discharge", Dimension::number).value_or(model::Hole{}.discharge)};
}

model::Source read_source(const TomlTable& table, const model::Case& study) {
  if (!table.has("hole"))
    table.refuse({"pressure", "discharge"},
                 "this key goes with `hole` only; add one, or remove it");
  const auto concentration = read_concentration(table, "concentration", study);
  if (concentration) table.refuse({"rate"}, "give `rate` or `concentration`, not both");
  if (!concentration)
    table.refuse({"size"}, "this key goes with `concentration` only; use `spread`");
  if (table.has("size")) table.refuse({"spread"}, "give `spread` or `size`, not both");
  model::Source source =
      read_keys(table, model::case_keys().source, {.concentration = concentration});
  constexpr std::array units{Dimension::volume_flow, Dimension::mass_flow};
  if (table.has("hole")) {
    source.hole = read_hole(table);
  } else if (table.has_list("rate")) {
    source.schedules = {read_schedule(table, "rate", units, [&](base::Quantity rate) {
      return rate.dimension == Dimension::mass_flow ? rate.value / model::required_density(study)
                                                    : rate.value;
    })};
    source.rate = source.schedules.front().highest();
  } else if (!concentration) {
    const base::Quantity rate = table.required("rate", table.quantity("rate", units));
    if (rate.dimension == Dimension::mass_flow) source.mass_rate = rate.value;
    source.rate = rate.value;
  }
  source.rate =
      table.about(source.hole ? "hole" : "rate", [&] { return model::volume_rate(source, study); });
  return source;
}

model::Party read_party(const TomlTable& table) {
  model::Party party{.age = table.quantity("age", Dimension::number)};
  if (party.age && (*party.age < 0 || *party.age > 120))
    throw table.error("age", "give it in years, from 0 to 120");
  if (table.has_word("activity")) {
    party.activity =
        table.about("activity", [&] { return model::activity_named(*table.text("activity")); });
  } else {
    party.activity = table.quantity("activity", Dimension::number);
  }
  if (party.activity && (*party.activity < 0.7 || *party.activity > 10))
    throw table.error("activity", "give it in met, from 0.7 to 10");
  return party;
}

/// A group becomes its people.
void read_occupants(const TomlTable& table, std::vector<model::Occupant>& occupants) {
  model::Occupant person =
      read_keys(table, model::case_keys().occupant, model::person_of(read_party(table)));
  const auto count = read_whole(table, "count", 1, model::max_of_a_kind);
  if (!count) table.refuse({"area"}, "this key goes with `count` only; add that");
  if (count.value_or(1) == 1) return occupants.push_back(std::move(person));
  const Vec2 area = table.required("area", table.vec2("area"));
  if (std::min(area.x, area.y) < 0) throw table.error("area", "a side is negative");
  if (occupants.size() + *count > model::max_of_a_kind) {
    throw table.error("count", fmt::format("the limit is {} occupants in all; let one stand for "
                                           "several",
                                           model::max_of_a_kind));
  }
  person.party = {*count, person.at, area, person.party.age, person.party.activity};
  for (const Vec3 seat : model::seats_in(person.at, area, *count)) {
    person.at = seat;
    occupants.push_back(person);
  }
}

void read_levels(const TomlTable* gas, model::Case& study, bool has_people) {
  const auto background =
      gas != nullptr ? read_concentration(*gas, "background", study) : std::nullopt;
  study.gas.background_assumed = !background && has_people && model::is_co2(study.gas);
  study.gas.background = background.value_or(study.gas.background_assumed ? model::outdoor_co2 : 0);
  if (gas != nullptr) study.gas.initial = read_concentration(*gas, "initial", study);
}

}  // namespace

std::optional<double> read_concentration(const TomlTable& table, std::string_view key,
                                         const model::Case& study) {
  const auto amount = table.quantity(key, concentration_units);
  if (!amount) return std::nullopt;
  return table.about(key, [&] { return volume_fraction(*amount, study); });
}

void read_gas_tables(const TomlTable& top, model::Case& study) {
  const model::CaseKeys& keys = model::case_keys();
  for (const TomlTable& occupant : tables_of(top, keys.occupant))
    read_occupants(occupant, study.occupants);
  const bool has_people = !study.occupants.empty();
  if (has_people) study.gas.name = "CO2";
  const std::vector<TomlTable> tables = tables_of(top, keys.gas);
  if (tables.size() > model::max_gases)
    throw top.error("gas", fmt::format("the limit is {} gases; remove some", model::max_gases));
  if (!tables.empty()) read_substance(tables[0], study.gas);
  if (const auto limits = table_of(top, keys.limits)) read_limits(*limits, study);
  read_levels(tables.empty() ? nullptr : tables.data(), study, has_people);
  std::vector gases{study.gas};
  for (std::size_t k = 1; k < tables.size(); ++k) {
    model::Case own{.flow = study.flow};
    read_substance(tables[k], own.gas);
    read_levels(&tables[k], own, has_people);
    const bool is_known = model::known_gas(own.gas) != nullptr;
    if (std::ranges::any_of(gases, [&](const model::Gas& other) {
          return base::equal_ignoring_case(other.name, own.gas.name) ||
                 (is_known && model::known_gas(other) == model::known_gas(own.gas));
        }))
      throw tables[k].error("name", "this gas is given twice; name each gas once");
    gases.push_back(own.gas);
  }
  study.further_gases.assign(gases.begin() + 1, gases.end());
  for (const TomlTable& table : tables_of(top, keys.source)) {
    const auto name = table.text("gas");
    const std::size_t number =
        name ? table.about("gas", [&] { return model::place_of(gases, "[gas]", *name); }) : 0;
    study.sources.push_back(number == 0
                                ? read_source(table, study)
                                : read_source(table, {.gas = gases[number], .flow = study.flow}));
    study.sources.back().gas = number;
  }
}

}  // namespace airlens::formats
