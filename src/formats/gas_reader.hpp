// The tables of a case file that speak of its gas: [gas], [[source]], [[occupant]] and [limits].
#pragma once

#include "formats/toml_table.hpp"
#include "model/case.hpp"

namespace airlens::formats {

/// The case must have its flow, at whose temperature masses become volumes.
void read_gas_tables(const TomlTable& top, model::Case& study);

/// As a volume fraction of the case's first gas, from any unit that suits that.
std::optional<double> read_concentration(const TomlTable& table, std::string_view key,
                                         const model::Case& study);

}  // namespace airlens::formats
