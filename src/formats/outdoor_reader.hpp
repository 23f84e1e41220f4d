// The tables of a case file that tell of the open air.
#pragma once

#include "formats/key_reader.hpp"

namespace airlens::formats {

/// `site` is the table that names the `buildings`.
model::Outdoors read_outdoors(const TomlTable& top, const TomlTable& site,
                              const std::filesystem::path& folder);

/// A room's surroundings, and what stands in the wind. The case must have its room.
void read_outdoor_tables(const TomlTable& top, const std::filesystem::path& folder,
                         model::Case& study);

}  // namespace airlens::formats
