// What a calibration may change in a case: each unknown is one factor on some of its values.
#pragma once

#include "model/case.hpp"

namespace airlens::calibration {

inline constexpr std::size_t max_unknowns = 8;
inline constexpr double most_factor = 100;  ///< and its inverse is the least

enum class Kind : std::uint8_t { vent, crack, door, cleaner, source, occupant };

struct Item {
  Kind kind = Kind::vent;
  std::size_t number = 0;
  bool operator==(const Item&) const = default;
};

struct Unknown {
  std::string name;
  std::vector<Item> items;
  double greatest = most_factor;  ///< less where a discharge coefficient would pass 1

  bool is_release() const;
};

/// Each of `names` is "flows", "sources", an item's name or "vent.2", or several joined by "+".
/// With none it is all flows. Any other name is an InputError.
std::vector<Unknown> parse_unknowns(const model::Case& study, std::span<const std::string> names);

void scale(model::Case& study, const Unknown& unknown, double factor);

/// The value of an item that its factor acts on, for people.
struct Setting {
  std::string name;
  std::string_view key;
  double value = 0;  ///< in `unit`; a schedule's highest
  std::string_view unit;
};

Setting setting_of(const model::Case& study, Item item);

}  // namespace airlens::calibration
