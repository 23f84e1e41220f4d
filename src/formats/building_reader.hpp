// The tables of a case file on spaces, doors, controls and people's figures.
#pragma once

#include "formats/toml_table.hpp"
#include "model/case.hpp"

namespace airlens::formats {

/// Of a table that has an `outline`.
model::OutlineRoom read_outline(const TomlTable& table);

/// The table's `use`, by the name that the rules know it by.
std::optional<std::string> read_room_use(const TomlTable& table);

/// The case must have its vents and its gas.
void read_building_tables(const TomlTable& top, model::Case& study);

}  // namespace airlens::formats
