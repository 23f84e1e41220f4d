// Reads a TOML table by its rows in the table of case keys.
#pragma once

#include <filesystem>
#include <functional>

#include "formats/toml_table.hpp"
#include "model/case_keys.hpp"

namespace airlens::formats {

/// The part of `keys.path` after its last dot.
template <class Item>
std::string_view last_name(const model::KeyTable<Item>& keys) {
  return keys.path.substr(keys.path.rfind('.') + 1);
}

template <class Item>
std::optional<TomlTable> table_of(const TomlTable& parent, const model::KeyTable<Item>& keys) {
  return parent.table(last_name(keys), model::case_keys().names_in(keys.path));
}

template <class Item>
std::vector<TomlTable> tables_of(const TomlTable& parent, const model::KeyTable<Item>& keys) {
  return parent.tables(last_name(keys), model::case_keys().names_in(keys.path));
}

/// The key's list of [time, value], whose values `convert` takes to SI. Before its first time a
/// temperature is as at that time, and anything else is off.
model::Schedule read_schedule(const TomlTable& table, std::string_view key,
                              std::span<const base::Dimension> dimensions,
                              const std::function<double(base::Quantity)>& convert = {});

std::optional<std::size_t> read_whole(const TomlTable& table, std::string_view key,
                                      std::size_t least, std::size_t most);

/// The file that the key names, from the case's `folder`.
std::filesystem::path read_path(const TomlTable& table, std::string_view key,
                                const std::filesystem::path& folder);

/// Gives the item the key's schedule, if it has one, and returns the highest value of that.
template <class Item>
std::optional<double> take_schedule(const TomlTable& table, const model::KeyInfo& key, Item& item) {
  if constexpr (requires { item.schedules; }) {
    if (key.may_change && table.has_list(key.name)) {
      const std::span dimensions(&key.dimension, key.shape == model::Shape::flag ? 0 : 1);
      return item.schedules.emplace_back(read_schedule(table, key.name, dimensions)).highest();
    }
  }
  return std::nullopt;
}

/// `item` with the values that the table gives for its plain keys.
template <class Item>
Item read_keys(const TomlTable& table, const model::KeyTable<Item>& keys, Item item = {}) {
  for (const model::Key<Item>& key : keys.keys) {
    const auto read = [&]<class Member>(Member member) {
      if constexpr (std::is_same_v<Member, model::Choice<Item>>) {
        const std::string word = *table.text(key.name);
        member.set(item,
                   table.about(key.name, [&] { return base::place_among(word, key.choices); }));
      } else if constexpr (std::is_same_v<Member, bool Item::*> ||
                           std::is_same_v<Member, std::optional<bool> Item::*>) {
        const std::optional<double> ever = take_schedule(table, key, item);
        item.*member = ever ? *ever != 0 : *table.flag(key.name);
      } else if constexpr (std::is_same_v<Member, std::string Item::*>) {
        item.*member = *table.text(key.name);
      } else if constexpr (std::is_same_v<Member, std::optional<Vec2> Item::*>) {
        item.*member = table.vec2(key.name);
      } else if constexpr (std::is_same_v<Member, Vec3 Item::*> ||
                           std::is_same_v<Member, std::optional<Vec3> Item::*>) {
        item.*member = *table.vec3(key.name, key.dimension);
      } else if constexpr (std::is_member_pointer_v<Member>) {
        const std::optional<double> highest = take_schedule(table, key, item);
        item.*member = highest ? *highest : *table.quantity(key.name, key.dimension);
      }
    };
    if (table.has(key.name)) {
      std::visit(read, key.member);
    } else if (key.required) {
      throw table.error(key.name, "this key is missing; add it");
    }
  }
  return item;
}

}  // namespace airlens::formats
