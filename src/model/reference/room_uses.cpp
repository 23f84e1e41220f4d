#include "model/reference/room_uses.hpp"

#include <algorithm>

#include <toml++/toml.h>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "model/reference/names.hpp"

namespace airlens::embedded {
std::span<const unsigned char> room_use_table();
}  // namespace airlens::embedded

namespace airlens::reference {
namespace {

VentilationRule rule_of(const toml::table& row) {
  return {.source = row["source"].value<std::string>().value(),
          .per_person = base::litre * row["per_person"].value<double>().value(),
          .per_area = base::litre * row["per_area"].value<double>().value(),
          .people_per_area = row["people_per_100_m2"].value<double>().value() / 100,
          .least_per_area = base::litre * row["least_per_area"].value_or(0.0),
          .least_air_changes = row["least_air_changes"].value_or(0.0),
          .least_supply = base::litre * row["least_supply"].value_or(0.0)};
}

struct UseTable {
  UseTable() {
    const toml::table top = toml::parse(base::text_of(embedded::room_use_table()));
    for (const toml::node& node : *top["use"].as_array()) {
      const toml::table& row = *node.as_table();
      const std::size_t number = rows.size();
      RoomUse& use = rows.emplace_back(
          RoomUse{.name = row["name"].value<std::string>().value(),
                  .described = row["described"].value<std::string>().value(),
                  .us = rule_of(*row["us"].as_table()),
                  .europe_missing = row["europe_missing"].value_or(std::string())});
      if (const toml::table* europe = row["europe"].as_table()) use.europe = rule_of(*europe);
      if (const auto rate = row["clean_air"].value<double>()) use.clean_air = base::litre * *rate;
      names.add(use.name, number);
      for (const toml::node& alias : *row["aliases"].as_array())
        names.add(alias.value<std::string>().value(), number);
    }
  }

  std::vector<RoomUse> rows;
  NameIndex names;
};

const UseTable& use_table() {
  static const UseTable table;
  return table;
}

}  // namespace

double VentilationRule::supply(double people, double area, double volume) const {
  return std::max({per_person * people + per_area * area, least_per_area * area,
                   least_air_changes * volume / base::hour, least_supply});
}

std::span<const RoomUse> room_uses() { return use_table().rows; }

const RoomUse& room_use(std::string_view name) {
  const UseTable& table = use_table();
  if (const auto row = table.names.find(name)) return table.rows[*row];
  std::vector<std::string_view> names;
  names.reserve(table.rows.size());
  for (const RoomUse& use : table.rows) names.emplace_back(use.name);
  const auto likely = table.names.nearest(name);
  throw base::InputError(
      "there is no rule for {}{}; use {}, or give `supply` or `air_changes` under [limits]",
      base::in_quotes(name), likely ? fmt::format(" (did you mean \"{}\"?)", names[*likely]) : "",
      base::alternatives(names));
}

}  // namespace airlens::reference
