#pragma once

#include "base/staged_folder.hpp"
#include "fields/result.hpp"

namespace airlens::outputs {

/// Stages the tables and drawings of the result's year, and retires those that it lacks.
void stage_year(const fields::Result& result, base::StagedFolder& out);

}  // namespace airlens::outputs
