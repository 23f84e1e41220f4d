#include "base/amount.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/units.hpp"

namespace airlens::base {
namespace {

double to_si(double value, std::string_view unit, Dimension dimension) {
  return parse_quantity(fmt::format("{} {}", value, unit), dimension);
}

std::optional<Dimension> dimension_of(std::string_view unit) {
  using enum Dimension;
  if (trimmed(unit).find_first_of("0123456789") == 0 || trimmed(unit).empty()) return std::nullopt;
  for (const Dimension dimension :
       {length, time, speed, volume_flow, concentration, area_per_time, temperature, power,
        pressure, mass_flow, mass_concentration, molar_mass, share_of_flammable_limit, area}) {
    try {
      to_si(1, unit, dimension);
      return dimension;
    } catch (const InputError&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace

double Amount::in(std::string_view other) const {
  if (equal_ignoring_case(unit, other)) return value;
  const auto dimension = dimension_of(other.empty() ? unit : other);
  if (!dimension) {
    throw InputError("the unit {} is unknown, so it cannot be converted; use one unit throughout",
                     in_quotes(other.empty() ? unit : other));
  }
  const double zero = to_si(0, other, *dimension);
  const double converted =
      (to_si(value, unit, *dimension) - zero) / (to_si(1, other, *dimension) - zero);
  if (!std::isfinite(converted)) {
    throw InputError("the value {:g} is too large to convert to another unit; check it", value);
  }
  return *parse_number(rounded(converted, 12));  // 50 L/s is 180 m3/h, not 180.00000000000003.
}

Amount parse_amount(std::string_view text) {
  text = trimmed(text);
  const std::size_t end = std::min(text.find_first_not_of("+-.,0123456789eE"), text.size());
  const std::string_view digits = text.substr(0, end);
  const std::string_view unit = trimmed(text.substr(end));
  if (digits.find_first_of("0123456789") == std::string_view::npos)
    throw InputError("{} does not start with a number; write one", in_quotes(text));
  const std::size_t dash = digits.find('-', 1);
  if (dash != std::string_view::npos && digits.find_first_of("eE") != dash - 1)
    throw InputError("{} is not a number; write one, or in a sweep FROM..TO", in_quotes(text));
  if (unit.find_first_of("0123456789") == 0)
    throw InputError("{} holds more than one number; write one", in_quotes(text));
  return {parse_quantity(digits, Dimension::number), std::string(unit)};
}

bool is_unit(std::string_view text) { return dimension_of(text).has_value(); }

}  // namespace airlens::base
