// VTK's XML formats, for ParaView.
#pragma once

#include "base/staged_folder.hpp"
#include "fields/result.hpp"

namespace airlens::formats {

/// Stages results.pvd and a file in fields/ for each frame, and retires an earlier run's frames.
void write_vtk(const fields::Result& result, base::StagedFolder& out,
               const base::Progress& progress = {});

/// For a run that has no fields.
void retire_vtk(base::StagedFolder& out);

}  // namespace airlens::formats
