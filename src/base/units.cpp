#include "base/units.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"

namespace airlens::base {
namespace {

struct Unit {
  std::string_view symbol;
  Dimension dimension;
  double in_si;
  double zero = 0;
};

constexpr double foot = 0.3048;
constexpr double cubic_foot = foot * foot * foot;

using enum Dimension;
constexpr auto units = std::to_array<Unit>({
    {"m", length, 1},
    {"cm", length, 0.01},
    {"mm", length, 0.001},
    {"um", length, 1e-6},
    {"ft", length, foot},
    {"in", length, foot / 12},
    {"s", time, 1},
    {"ms", time, 0.001},
    {"min", time, 60},
    {"h", time, hour},
    {"d", time, 24 * hour},
    {"m/s", speed, 1},
    {"cm/s", speed, 0.01},
    {"mm/s", speed, 0.001},
    {"ft/s", speed, foot},
    {"fpm", speed, foot / 60},
    {"m3/h", volume_flow, 1 / hour},
    {"m3/min", volume_flow, 1.0 / 60},
    {"m3/s", volume_flow, 1},
    {"L/h", volume_flow, 1e-3 / hour},
    {"L/min", volume_flow, 1e-3 / 60},
    {"L/s", volume_flow, 1e-3},
    {"mL/min", volume_flow, 1e-6 / 60},
    {"mL/s", volume_flow, 1e-6},
    {"cfm", volume_flow, cubic_foot / 60},
    {"cfh", volume_flow, cubic_foot / hour},
    {"ppm", concentration, ppm},
    {"ppb", concentration, 1e-9},
    {"%", concentration, 0.01},
    {"m2/s", area_per_time, 1},
    {"m2/min", area_per_time, 1.0 / 60},
    {"m2/h", area_per_time, 1 / hour},
    {"cm2/s", area_per_time, 1e-4},
    {"C", temperature, 1, freezing},
    {"F", temperature, 5.0 / 9, freezing - 32 * 5.0 / 9},
    {"K", temperature, 1},
    {"W", power, 1},
    {"kW", power, 1000},
    {"Btu/h", power, 0.29307107},
    {"Pa", pressure, 1},
    {"hPa", pressure, 100},
    {"mbar", pressure, 100},
    {"inH2O", pressure, 249.089},
    {"kPa", pressure, 1e3},
    {"bar", pressure, 1e5},
    {"MPa", pressure, 1e6},
    {"psi", pressure, 6894.757},
    {"mg/s", mass_flow, 1e-6},
    {"mg/min", mass_flow, 1e-6 / 60},
    {"mg/h", mass_flow, 1e-6 / hour},
    {"g/s", mass_flow, 1e-3},
    {"g/min", mass_flow, 1e-3 / 60},
    {"g/h", mass_flow, 1e-3 / hour},
    {"kg/s", mass_flow, 1},
    {"kg/min", mass_flow, 1.0 / 60},
    {"kg/h", mass_flow, 1 / hour},
    {"lb/h", mass_flow, 0.45359237 / hour},
    {"ug/m3", mass_concentration, 1e-9},
    {"mg/m3", mass_concentration, 1e-6},
    {"g/m3", mass_concentration, 1e-3},
    {"kg/m3", mass_concentration, 1},
    {"g/mol", molar_mass, 1e-3},
    {"kg/kmol", molar_mass, 1e-3},
    {"kg/mol", molar_mass, 1},
    {"%LFL", share_of_flammable_limit, percent},
    {"m2", area, 1},
    {"cm2", area, 1e-4},
    {"mm2", area, 1e-6},
    {"ft2", area, foot* foot},
    {"in2", area, foot* foot / 144},
});

constexpr Names<Dimension, 15> dimension_names{
    {"a plain number", "a length", "a time", "a speed", "a volume flow", "a concentration",
     "an area per time", "a temperature", "a power", "a pressure", "a mass flow",
     "a mass per volume", "a molar mass", "a share of the flammable limit", "an area"}};

/// Other ways to write the same thing, replaced in this order.
constexpr auto spellings = std::to_array<std::array<std::string_view, 2>>({
    {"\u00A0", ""},    {"\u202F", ""},     {"\u2009", ""},     {" ", ""},         {"\t", ""},
    {"\u2212", "-"},   {"\u00B2", "2"},    {"\u00B3", "3"},    {"^", ""},         {"seconds", "s"},
    {"second", "s"},   {"sec", "s"},       {"minutes", "min"}, {"minute", "min"}, {"mins", "min"},
    {"hours", "h"},    {"hour", "h"},      {"hrs", "h"},       {"hr", "h"},       {"days", "d"},
    {"day", "d"},      {"metres", "m"},    {"meters", "m"},    {"feet", "ft"},    {"inches", "in"},
    {"ft/min", "fpm"}, {"ft3/min", "cfm"}, {"ft3/h", "cfh"},   {"ppmv", "ppm"},   {"vol%", "%"},
    {"\u00B0", ""},    {"\u00BA", ""},     {"degrees", ""},    {"deg", ""},       {"celsius", "c"},
    {"watts", "w"},    {"\u00B5", "u"},    {"\u03BC", "u"},    {"(g)", ""},       {"barg", "bar"},
    {"psig", "psi"},   {"kpag", "kpa"},    {"%of", "%"},       {"%lel", "%lfl"},
});

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  result.append(text);
  return result;
}

std::string plain_spelling(std::string_view typed) {
  std::string text = lower_case(typed);
  for (const auto& [from, to] : spellings) text = replaced(text, from, to);
  return text;
}

/// A space may part thousands, but "1 30 s" is no number.
void check_digit_groups(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  std::string_view rest = text;
  for (take_word(rest); !rest.empty();) {
    const std::string_view word = take_word(rest);
    const std::size_t count = std::min(word.find_first_not_of(digits), word.size());
    if (count != 0 && count != 3)
      throw InputError("{} holds more than one number; write one", in_quotes(text));
  }
}

double read_amount(std::string digits, std::string_view typed) {
  if (const auto comma = digits.find(','); comma != std::string::npos) {
    if (digits.size() - comma == 4 && !digits.starts_with("0,")) {
      throw InputError(
          "the comma in {} could mark thousands or decimals; leave it out or write a point",
          in_quotes(typed));
    }
    digits[comma] = '.';
  }
  const auto amount = parse_number(digits);
  if (!amount) throw InputError("{} does not start with a number", in_quotes(typed));
  return *amount;
}

}  // namespace

double parse_quantity(std::string_view text, Dimension dimension) {
  return parse_quantity(text, std::span(&dimension, 1)).value;
}

Quantity parse_quantity(std::string_view text, std::span<const Dimension> dimensions) {
  const auto fits = [&](const Unit& unit) {
    return std::ranges::count(dimensions, unit.dimension) > 0;
  };
  check_digit_groups(text);
  const std::string plain = plain_spelling(text);
  const std::size_t split = std::min(plain.find_first_not_of("+-.,0123456789e"), plain.size());
  const double amount = read_amount(plain.substr(0, split), text);
  const std::string symbol = plain.substr(split);
  if (symbol.empty()) return {amount, dimensions[0]};

  const auto unit = std::ranges::find_if(
      units, [&](const Unit& known) { return equal_ignoring_case(known.symbol, symbol); });
  if (unit != units.end() && fits(*unit)) {
    if (unit->symbol == "MPa" && text.find("mPa") != npos)
      throw InputError("{} could be in millipascals; write Pa, or MPa", in_quotes(text));
    return {amount * unit->in_si + unit->zero, unit->dimension};
  }

  std::vector<std::string_view> fitting;
  for (const Unit& known : units) {
    if (fits(known)) fitting.push_back(known.symbol);
  }
  throw InputError("wrong unit: {} {}, but {} is needed{}", in_quotes(text),
                   unit == units.end() ? "has an unknown unit"
                                       : fmt::format("is {}", dimension_names[unit->dimension]),
                   dimension_names[dimensions[0]],
                   fitting.empty() ? "" : "; use " + alternatives(fitting));
}

std::string describe_concentration(double fraction) {
  return fraction >= percent ? rounded(fraction / percent) + "%" : rounded(fraction / ppm) + " ppm";
}

std::string describe_duration(double seconds) {
  if (seconds < 120) return rounded(seconds) + " s";
  if (seconds < 2 * hour) return rounded(seconds / 60) + " min";
  return rounded(seconds / hour) + " h";
}

std::string typeset(std::string_view unit) {
  if (unit == "C" || unit == "F") return fmt::format("\u00B0{}", unit);
  if (unit == "inH2O") return std::string(unit);
  return replaced(replaced(unit, "2", "\u00B2"), "3", "\u00B3");
}

}  // namespace airlens::base
