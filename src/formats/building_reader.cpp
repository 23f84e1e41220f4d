#include "formats/building_reader.hpp"

#include "formats/gas_reader.hpp"
#include "formats/key_reader.hpp"
#include "model/checks.hpp"
#include "model/reference/room_uses.hpp"

namespace airlens::formats {
namespace {

model::Space read_space(const TomlTable& table) {
  model::Space space = read_keys(table, model::case_keys().space);
  if (table.has("outline")) {
    table.refuse({"box"}, "give `box` or `outline`, not both");
    space.shape = read_outline(table);
  } else {
    table.refuse({"height", "holes", "floor"}, "this key goes with `outline` only; remove it");
  }
  if (const auto corners = table.opposite_corners("box")) {
    const auto [low, high] = room::box_between((*corners)[0], (*corners)[1]);
    space.shape = {geometry::Bounds{plan(low), plan(high)}.corners(), {}, high.z - low.z, low.z};
  }
  space.use = read_room_use(table);
  space.people = read_whole(table, "people", 0, model::max_people);
  space.model = table.choice("model", model::flow_models);
  return space;
}

}  // namespace

model::OutlineRoom read_outline(const TomlTable& table) {
  constexpr base::Dimension length = base::Dimension::length;
  return {*table.ring("outline"), table.rings("holes"),
          table.required("height", table.quantity("height", length)),
          table.quantity("floor", length).value_or(0)};
}

std::optional<std::string> read_room_use(const TomlTable& table) {
  const auto use = table.text("use");
  if (!use) return std::nullopt;
  return table.about("use", [&] { return reference::room_use(*use).name; });
}

void read_building_tables(const TomlTable& top, model::Case& study) {
  const model::CaseKeys& keys = model::case_keys();
  const auto read_each = [&](const auto& table_keys, auto& items) {
    for (const TomlTable& table : tables_of(top, table_keys))
      items.push_back(read_keys(table, table_keys));
  };
  const auto read_one = [&](const auto& table_keys, auto& item) {
    if (const auto table = table_of(top, table_keys)) item = read_keys(*table, table_keys);
  };
  for (const TomlTable& table : tables_of(top, keys.space))
    study.spaces.push_back(read_space(table));
  if (study.spaces.empty() && std::holds_alternative<model::GivenSpaces>(study.room))
    throw top.error("space", "the list is empty; give a [room], or a [[space]] for each room");
  read_each(keys.door, study.doors);
  read_each(keys.crack, study.cracks);
  read_each(keys.cleaner, study.cleaners);
  read_one(keys.outside, study.outside);
  read_one(keys.comfort, study.comfort);
  read_one(keys.infection, study.infection);
  read_one(keys.report, study.title_block);
  for (const TomlTable& table : tables_of(top, keys.control)) {
    model::Control& control = study.controls.emplace_back(read_keys(table, keys.control));
    control.above = *read_concentration(table, "above", study);
    control.below = read_concentration(table, "below", study);
  }
  auto vent = study.vents.begin();
  for (const TomlTable& table : tables_of(top, keys.vent))
    vent++->concentration = read_concentration(table, "concentration", study);
}

}  // namespace airlens::formats
