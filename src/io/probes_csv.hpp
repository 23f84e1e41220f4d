#pragma once

#include "core/staged_folder.hpp"
#include "study/solve.hpp"

namespace airlens::io {

/// A row for each time step, or a single one with no time for a steady result.
void write_probes_csv(const study::Result& result, const core::Sink& put);

}  // namespace airlens::io
