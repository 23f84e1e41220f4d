// VTK's XML formats, for ParaView.
#pragma once

#include "core/staged_folder.hpp"
#include "study/solve.hpp"

namespace airlens::io {

/// Stages results.pvd and a file in fields/ for each frame, and retires an earlier run's frames.
void write_vtk(const study::Result& result, core::StagedFolder& out,
               const core::Progress& progress = {});

}  // namespace airlens::io
