#include "model/range_checks.hpp"

namespace airlens::model {

using base::InputError;

void check_range(std::string_view key, double value, double low, double high,
                 std::string_view unit) {
  if (value >= low && value <= high) return;
  throw InputError("{} is {:g}{}, and must be from {:g} to {:g}{}", key, value, unit, low, high,
                   unit);
}

void check_concentration(std::string_view key, double value) {
  if (value > 1) {
    throw InputError("{} is {:g}, but a bare number is a volume fraction; write \"{:g} ppm\"", key,
                     value, value);
  }
  check_range(key, value / base::ppm, 0, 1e6, " ppm");
}

void check_value(std::string_view key, const KeyInfo& info, double value) {
  const Range& range = *info.range;
  if (info.dimension == base::Dimension::temperature && value < range.low) {
    throw InputError("{0} is {1:g} K, as a bare number is in kelvin; write \"{1:g} C\"", key,
                     value);
  }
  check_range(key, value * range.per_si, range.low, range.high,
              range.unit.empty() ? "" : fmt::format(" {}", range.unit));
}

void check_value(std::string_view key, const KeyInfo& info, Vec2 sides) {
  for (const double side : {sides.x, sides.y}) check_value(key, info, side);
}

void check_value(std::string_view key, const KeyInfo& info, Vec3 value) {
  if (info.dimension != base::Dimension::length) {
    const bool is_direction = info.dimension == base::Dimension::number;
    return check_value(fmt::format("{}{}", is_direction ? "the length of " : "", key), info,
                       norm(value));
  }
  for (const double side : {value.x, value.y, value.z}) check_value(key, info, side);
}

}  // namespace airlens::model
