// The checks of a building that need no geometry.
#pragma once

#include <set>

#include "model/range_checks.hpp"

namespace airlens::model {

inline constexpr std::size_t max_gases = 8;
inline constexpr std::size_t max_doors = 5000;  ///< and as many cracks
inline constexpr std::size_t max_fan_points = 100;
inline constexpr std::size_t max_name_bytes = 200;
inline constexpr std::size_t max_changes = 2000;  ///< times at which any schedule has a step

void check_name(std::string_view name);

/// Letter case does not count, since names are found without it.
template <class Item>
void check_names(std::string_view kind, const std::vector<Item>& items) {
  std::set<std::string> names;
  check_each(kind, items, [&](const Item& item) {
    check_name(item.name);
    if (!item.name.empty() && !names.insert(base::lower_case(item.name)).second)
      throw base::InputError("the name {} is used twice; choose another",
                             base::in_quotes(item.name));
  });
}

/// The first key that makes the case need the network of air flows; empty if it has none.
std::string_view building_key(const Case& study);

inline bool is_building(const Case& study) { return !building_key(study).empty(); }

/// Throws an InputError that names the key.
void check_building(const Case& study);

/// For what takes one room with fixed flows. `what` does so, such as "a search".
void require_plain_room(const Case& study, std::string_view what);
void require_vents_on_surfaces(const Case& study, std::string_view what);

}  // namespace airlens::model
