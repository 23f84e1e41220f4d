// The gas of a building over time. A steady result has one row, with no time.
#pragma once

#include "base/staged_folder.hpp"
#include "fields/building.hpp"

namespace airlens::formats {

/// The mean of each gas in each space, and each space's pressure.
void write_spaces_csv(const fields::BuildingResult& result, const base::Sink& put);

/// The first gas at the probes of all spaces, and its mean in the whole building.
void write_probes_csv(const fields::BuildingResult& result, const base::Sink& put);

}  // namespace airlens::formats
