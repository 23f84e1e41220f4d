// Values against their ranges. Each check throws an InputError that names the key.
#pragma once

#include "model/case_keys.hpp"

namespace airlens::model {

void check_range(std::string_view key, double value, double low, double high,
                 std::string_view unit);
void check_concentration(std::string_view key, double value);

void check_value(std::string_view key, const KeyInfo& info, double value);
void check_value(std::string_view key, const KeyInfo& info, Vec2 sides);
void check_value(std::string_view key, const KeyInfo& info, Vec3 value);

template <class Value>
void check_value(std::string_view key, const KeyInfo& info, const std::optional<Value>& value) {
  if (value) check_value(key, info, *value);
}

/// The keys of a table that stands once are named with it, unless the caller's context does so.
template <class Item>
void check_ranges(const KeyTable<Item>& table, const Item& item, bool in_context = false) {
  for (const Key<Item>& key : table.keys) {
    if (!key.range) continue;
    const std::string name = table.repeats || in_context
                                 ? std::string(key.name)
                                 : fmt::format("{}.{}", table.path, key.name);
    if constexpr (requires { item.schedules; }) {
      if (const Schedule* schedule = schedule_of(item.schedules, key.name)) {
        for (const Schedule::Step& step : schedule->steps) check_value(name, key, step.value);
      }
    }
    std::visit(
        [&]<class Member>(Member member) {
          if constexpr (std::is_member_pointer_v<Member> && !std::is_same_v<Member, bool Item::*> &&
                        !std::is_same_v<Member, std::optional<bool> Item::*> &&
                        !std::is_same_v<Member, std::string Item::*>)
            check_value(name, key, item.*member);
        },
        key.member);
  }
}

template <class Item, class Check>
void check_each(std::string_view name, const std::vector<Item>& items, const Check& check) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    base::in_context(fmt::format("{} {}", name, i + 1), [&] { check(items[i]); });
  }
}

}  // namespace airlens::model
