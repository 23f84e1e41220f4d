// What the tables of case keys are written with.
#pragma once

#include "model/case_keys.hpp"

namespace airlens::model {

/// Builds one row.
template <class Item>
struct Row : Key<Item> {
  Row in(base::Dimension value, std::vector<std::string_view> written = {}) && {
    this->dimension = value;
    this->units = std::move(written);
    return std::move(*this);
  }
  Row within(Range value) && {
    this->range = value;
    return std::move(*this);
  }
  Row written_if(bool (*condition)(const Item&)) && {
    this->is_written = condition;
    return std::move(*this);
  }
  Row needed() && {
    this->required = true;
    this->usual.clear();
    return std::move(*this);
  }
  Row scheduled() && {
    this->may_change = true;
    return std::move(*this);
  }
  Row as_flow() && {
    return std::move(*this)
        .in(base::Dimension::volume_flow, {"m3/h", "L/s", "cfm"})
        .within({0, 1e6, "m3/s"});
  }
  Row as_share() && {
    return std::move(*this).in(base::Dimension::concentration, {"%"}).within({0, 1});
  }
  Row of_jet() && {
    this->shapes_jet = true;
    return std::move(*this);
  }
  Row as_temperature() && {
    return std::move(*this).in(base::Dimension::temperature, {"C", "F"}).within({150, 1500, "K"});
  }
};

template <class Item, class Value>
Row<Item> key(std::string_view name, Value Item::* member, std::string_view help) {
  Row<Item> row{{{name, help, Shape::list}, member}};
  if constexpr (std::is_same_v<Value, bool> || std::is_same_v<Value, std::optional<bool>>)
    row.shape = Shape::flag;
  if constexpr (std::is_same_v<Value, std::string>) row.shape = Shape::text;
  if constexpr (std::is_same_v<Value, double> || std::is_same_v<Value, std::optional<double>>)
    row.shape = Shape::number;
  if constexpr (std::is_same_v<Value, double>) row.usual = fmt::format("{:.4g}", Item{}.*member);
  return row;
}

template <class Item, auto member, class Enum, std::size_t Count>
Row<Item> choice(std::string_view name, const base::Names<Enum, Count>& names,
                 std::string_view help) {
  return {{{.name = name,
            .help = help,
            .shape = Shape::text,
            .choices = names.words,
            .usual = std::string(names[Item{}.*member])},
           Choice<Item>{
               [](const Item& item) { return static_cast<std::size_t>(item.*member); },
               [](Item& item, std::size_t place) { item.*member = static_cast<Enum>(place); }}}};
}

/// A key that needs code of its own.
template <class Item = Case>
Row<Item> own(std::string_view name, Shape shape, std::string_view help,
              std::span<const std::string_view> choices = {}) {
  return {{{.name = name, .help = help, .shape = shape, .choices = choices}}};
}

template <class Item>
Row<Item> position(std::string_view help) {
  return key("at", &Item::at, help).needed();
}

inline constexpr Range any_direction{1e-9, 1e9};
inline constexpr Range coefficient{0.01, 1};

/// Spaces, doors and what else a building has.
void add_building_keys(CaseKeys& all);

/// The wind, and what stands in it.
void add_outdoor_keys(CaseKeys& all);

}  // namespace airlens::model
