#include "app/voice/spoken_units.hpp"

#include <algorithm>
#include <array>

namespace airlens::voice {
namespace {

struct UnitPattern {
  base::Dimension dimension;
  std::string_view symbol;
  std::string_view pattern;  ///< for sentences_of, in the dictionary's US spelling
};

using Kind = base::Dimension;
constexpr auto unit_patterns = std::to_array<UnitPattern>({
    {Kind::length, "mm", "millimeters|millimeter"},
    {Kind::length, "cm", "centimeters|centimeter"},
    {Kind::length, "m", "meters|meter"},
    {Kind::length, "ft", "feet|foot"},
    {Kind::length, "in", "inches|inch"},
    {Kind::area, "mm2", "square millimeters|millimeter"},
    {Kind::area, "cm2", "square centimeters|centimeter"},
    {Kind::area, "m2", "square meters|meter"},
    {Kind::area, "ft2", "square feet|foot"},
    {Kind::area, "in2", "square inches|inch"},
    {Kind::time, "s", "seconds|second"},
    {Kind::time, "min", "minutes|minute"},
    {Kind::time, "h", "hours|hour"},
    {Kind::time, "d", "days|day"},
    {Kind::speed, "m/s", "meters|meter per|a second"},
    {Kind::speed, "ft/s", "feet|foot per|a second"},
    {Kind::speed, "fpm", "feet|foot per|a minute"},
    {Kind::volume_flow, "m3/h", "cubic meters|meter per|an hour"},
    {Kind::volume_flow, "m3/min", "cubic meters|meter per|a minute"},
    {Kind::volume_flow, "m3/s", "cubic meters|meter per|a second"},
    {Kind::volume_flow, "L/h", "liters|liter per|an hour"},
    {Kind::volume_flow, "L/min", "liters|liter per|a minute"},
    {Kind::volume_flow, "L/s", "liters|liter per|a second"},
    {Kind::volume_flow, "mL/min", "milliliters|milliliter per|a minute"},
    {Kind::volume_flow, "mL/s", "milliliters|milliliter per|a second"},
    {Kind::volume_flow, "cfm", "cubic feet|foot per|a minute"},
    {Kind::volume_flow, "cfm", "c f m"},
    {Kind::volume_flow, "cfh", "cubic feet|foot per|an hour"},
    {Kind::mass_flow, "mg/s", "milligrams|milligram per|a second"},
    {Kind::mass_flow, "mg/min", "milligrams|milligram per|a minute"},
    {Kind::mass_flow, "mg/h", "milligrams|milligram per|an hour"},
    {Kind::mass_flow, "g/s", "grams|gram per|a second"},
    {Kind::mass_flow, "g/min", "grams|gram per|a minute"},
    {Kind::mass_flow, "g/h", "grams|gram per|an hour"},
    {Kind::mass_flow, "kg/s", "kilograms|kilogram|kilos per|a second"},
    {Kind::mass_flow, "kg/min", "kilograms|kilogram|kilos per|a minute"},
    {Kind::mass_flow, "kg/h", "kilograms|kilogram|kilos per|an hour"},
    {Kind::mass_flow, "lb/h", "pounds|pound per|an hour"},
    {Kind::temperature, "C", "degrees|degree|celsius|centigrade"},
    {Kind::temperature, "C", "degrees|degree celsius|centigrade|c"},
    {Kind::temperature, "F", "fahrenheit"},
    {Kind::temperature, "F", "degrees|degree fahrenheit"},
    {Kind::temperature, "K", "kelvin"},
    {Kind::power, "W", "watts|watt"},
    {Kind::power, "kW", "kilowatts|kilowatt"},
    {Kind::power, "Btu/h", "b t u per|an hour"},
    {Kind::pressure, "Pa", "pascals|pascal"},
    {Kind::pressure, "kPa", "kilopascals|kilopascal"},
    {Kind::pressure, "MPa", "megapascals|megapascal"},
    {Kind::pressure, "mbar", "millibars|millibar"},
    {Kind::pressure, "bar", "bars|bar"},
    {Kind::pressure, "psi", "p s i"},
    {Kind::pressure, "psi", "pounds per square inch"},
    {Kind::pressure, "inH2O", "inches|inch of water"},
    {Kind::concentration, "ppm", "parts|part per million"},
    {Kind::concentration, "ppm", "p p m"},
    {Kind::concentration, "%", "percent"},
    {Kind::share_of_flammable_limit, "%LFL", "percent l f|e l"},
    {Kind::share_of_flammable_limit, "%LFL", "percent of l f|e l"},
    {Kind::share_of_flammable_limit, "%LFL", "percent of the l f|e l"},
    {Kind::share_of_flammable_limit, "%LFL", "percent of the lower flammable|explosive limit"},
});

}  // namespace

std::vector<SpokenUnit> spoken_units(const Setting& setting) {
  std::vector<SpokenUnit> units;
  for (const auto& [dimension, symbol, pattern] : unit_patterns) {
    if (std::ranges::count(setting.dimensions, dimension) == 0) continue;
    for (Sentence& words : sentences_of(pattern)) units.push_back({std::move(words), symbol});
  }
  for (const std::string& things : setting.counted) units.push_back({words_of(things), {}});
  return units;
}

}  // namespace airlens::voice
