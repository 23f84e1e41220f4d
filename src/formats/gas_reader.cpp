#include "formats/gas_reader.hpp"

#include "formats/key_reader.hpp"
#include "model/gases.hpp"
#include "model/limits.hpp"

namespace airlens::formats {
namespace {

using base::Dimension;

constexpr std::array concentration_units{Dimension::concentration, Dimension::mass_concentration,
                                         Dimension::share_of_flammable_limit};

double volume_fraction(base::Quantity amount, const model::Case& study) {
  if (amount.dimension == Dimension::concentration) return amount.value;
  if (amount.dimension == Dimension::mass_concentration)
    return amount.value / model::required_density(study);
  if (const auto limit = model::flammable_limit(study)) return amount.value * limit->value;
  throw base::InputError(
      "%LFL needs a gas with a lower flammable limit; name one under [gas], or write ppm or %");
}

std::optional<double> read_concentration(const TomlTable& table, std::string_view key,
                                         const model::Case& study) {
  const auto amount = table.quantity(key, concentration_units);
  if (!amount) return std::nullopt;
  return table.about(key, [&] { return volume_fraction(*amount, study); });
}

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
  if (table.has("hole")) {
    source.hole = read_hole(table);
  } else if (!concentration) {
    constexpr std::array units{Dimension::volume_flow, Dimension::mass_flow};
    const base::Quantity rate = table.required("rate", table.quantity("rate", units));
    if (rate.dimension == Dimension::mass_flow) source.mass_rate = rate.value;
    source.rate = rate.value;
  }
  source.rate =
      table.about(source.hole ? "hole" : "rate", [&] { return model::volume_rate(source, study); });
  return source;
}

}  // namespace

void read_gas_tables(const TomlTable& top, model::Case& study) {
  const model::CaseKeys& keys = model::case_keys();
  for (const TomlTable& occupant : tables_of(top, keys.occupant))
    study.occupants.push_back(read_keys(occupant, keys.occupant));
  if (!study.occupants.empty()) study.gas.name = "CO2";
  const auto gas = table_of(top, keys.gas);
  if (gas) read_substance(*gas, study.gas);
  if (const auto limits = table_of(top, keys.limits)) read_limits(*limits, study);
  const auto background = gas ? read_concentration(*gas, "background", study) : std::nullopt;
  study.gas.background_assumed =
      !background && !study.occupants.empty() && model::is_co2(study.gas);
  study.gas.background = background.value_or(study.gas.background_assumed ? model::outdoor_co2 : 0);
  if (gas) study.gas.initial = read_concentration(*gas, "initial", study);
  for (const TomlTable& source : tables_of(top, keys.source))
    study.sources.push_back(read_source(source, study));
}

}  // namespace airlens::formats
