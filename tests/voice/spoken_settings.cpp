#include "voice/spoken_settings.hpp"

#include <array>

#include <fmt/format.h>

namespace airlens::testing {
namespace {

constexpr std::array ones{"zero",    "one",     "two",       "three",    "four",
                          "five",    "six",     "seven",     "eight",    "nine",
                          "ten",     "eleven",  "twelve",    "thirteen", "fourteen",
                          "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"};
constexpr std::array tens{"",      "",      "twenty",  "thirty", "forty",
                          "fifty", "sixty", "seventy", "eighty", "ninety"};

std::string spell_below_hundred(std::size_t value) {
  if (value < 20) return ones[value];
  return value % 10 == 0 ? tens[value / 10]
                         : fmt::format("{} {}", tens[value / 10], ones[value % 10]);
}

std::string spell_hundreds(std::size_t value, bool with_and) {
  if (value < 100) return spell_below_hundred(value);
  const std::string head = spell_below_hundred(value / 100) + " hundred";
  return value % 100 == 0 ? head
                          : head + (with_and ? " and " : " ") + spell_below_hundred(value % 100);
}

Spoken random_decimal(base::Random& random) {
  const std::size_t whole = random.below(2) == 0 ? 0 : 1 + random.below(25);
  Spoken number{spell_below_hundred(whole) + " point", fmt::format("{}.", whole)};
  if (whole == 0) number.said = std::array{"zero point", "nought point", "point"}[random.below(3)];
  const auto add_digit = [&](std::size_t digit) {
    number.said += fmt::format(" {}", ones[digit]);
    number.meant += std::to_string(digit);
  };
  if (random.below(3) == 0) add_digit(random.below(10));
  add_digit(1 + random.below(9));
  return number;
}

/// `kind` is from 0 to 7.
Spoken random_number(std::size_t kind, base::Random& random) {
  if (kind >= 6) return random_decimal(random);
  std::size_t value = 0;
  if (kind == 0) value = 13 + random.below(7);
  if (kind == 1) value = 10 * (2 + random.below(8));
  if (kind == 2) value = 2 + random.below(98);
  if (kind == 3) value = 50 * (2 + random.below(18));
  if (kind == 4) value = 100 + random.below(900);
  if (kind == 5) {
    const std::size_t step = std::array{10U, 100U, 1000U}[random.below(3)];
    value = 1000 + step * random.below(100);
  }
  return {spell_number(value, random), std::to_string(value)};
}

struct Family {
  std::vector<const char*> settings;
  std::vector<Spoken> units;
  bool may_be_negative = false;
};

/// In US spelling, which the synthesisers know.
std::vector<Family> families() {
  return {
      {{"flow", "clean air", "rate"},
       {{"cubic meters per hour", " m3/h"},
        {"cubic meters an hour", " m3/h"},
        {"liters per second", " L/s"},
        {"liters per minute", " L/min"},
        {"liters per hour", " L/h"},
        {"c f m", " cfm"},
        {"cubic feet per minute", " cfm"}}},
      {{"rate"},
       {{"grams per second", " g/s"},
        {"kilograms per hour", " kg/h"},
        {"milligrams per second", " mg/s"},
        {"grams a minute", " g/min"}}},
      {{"heat"}, {{"watts", " W"}, {"kilowatts", " kW"}}},
      {{"temperature", "outside temperature"},
       {{"degrees", " C"}, {"degrees celsius", " C"}, {"degrees fahrenheit", " F"}},
       true},
      {{"wind"}, {{"meters per second", " m/s"}, {"feet per minute", " fpm"}}},
      {{"duration", "start", "stop", "delay"},
       {{"seconds", " s"}, {"minutes", " min"}, {"hours", " h"}}},
      {{"radius", "width", "height", "depth", "hole", "spread", "gap", "throw", "mesh size"},
       {{"millimeters", " mm"},
        {"centimeters", " cm"},
        {"meters", " m"},
        {"feet", " ft"},
        {"inches", " in"}}},
      {{"pressure"},
       {{"bar", " bar"}, {"pascals", " Pa"}, {"p s i", " psi"}, {"millibar", " mbar"}}},
      {{"area"},
       {{"square meters", " m2"}, {"square centimeters", " cm2"}, {"square feet", " ft2"}}},
      {{"alarm", "background", "above"},
       {{"parts per million", " ppm"}, {"p p m", " ppm"}, {"percent", " %"}}},
      {{"alarm", "above"},
       {{"percent l f l", " %LFL"}, {"percent of the lower flammable limit", " %LFL"}}},
  };
}

}  // namespace

std::string spell_number(std::size_t value, base::Random& random) {
  const bool with_and = random.below(2) == 0;
  const bool casual = random.below(2) == 0;
  std::string text;
  if (value < 1000 || (casual && value < 10'000 && value % 1000 >= 100)) {
    text = spell_hundreds(value, with_and);
  } else {
    const std::size_t rest = value % 1000;
    text = spell_hundreds(value / 1000, with_and) + " thousand";
    if (rest > 0) text += (with_and && rest < 100 ? " and " : " ") + spell_hundreds(rest, with_and);
  }
  return casual && text.starts_with("one ") ? text.replace(0, 3, "a") : text;
}

std::vector<Spoken> random_settings(std::size_t count, std::uint64_t seed) {
  const std::vector<Family> all = families();
  base::Random random(seed);
  std::vector<Spoken> settings;
  for (std::size_t i = 0; i < count; ++i) {
    const Family& family = all[i % all.size()];
    const char* words = family.settings[random.below(family.settings.size())];
    const Spoken& unit = family.units[random.below(family.units.size())];
    const Spoken number = random_number(i % 8, random);
    const bool negative = family.may_be_negative && random.below(3) == 0;
    settings.push_back(
        {fmt::format("set {} to {}{} {}", words, negative ? "minus " : "", number.said, unit.said),
         fmt::format("set {} to {}{}{}", words, negative ? "-" : "", number.meant, unit.meant)});
  }
  return settings;
}

}  // namespace airlens::testing
