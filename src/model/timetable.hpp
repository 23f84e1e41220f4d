// A whole case through time, and its items by name.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

/// Whether anything but a source has a schedule.
bool changes_settings(const Case& study);

/// The times at which any schedule has a step, and 0, in order and each once.
std::vector<double> change_times(const Case& study);

/// The case as it is at that time. Sources and occupants keep their schedules.
Case at_time(Case study, double time);

/// Of the item with that name, in any letter case if none has it exactly. If there is none, that is
/// an InputError about the `key`.
template <class Item>
std::size_t place_of(const std::vector<Item>& items, std::string_view key, std::string_view name) {
  auto found = std::ranges::find(items, name, &Item::name);
  if (found == items.end()) {
    found = std::ranges::find_if(
        items, [&](const Item& item) { return base::equal_ignoring_case(item.name, name); });
  }
  if (found != items.end()) return static_cast<std::size_t>(found - items.begin());
  std::vector<std::string_view> names;
  for (const Item& item : items) {
    if (!item.name.empty() && names.size() < 20) names.emplace_back(item.name);
  }
  throw base::InputError(
      "{}: none has the name {}; {}", key, base::in_quotes(name),
      names.empty() ? "give it that `name`" : "use " + base::alternatives(names));
}

}  // namespace airlens::model
