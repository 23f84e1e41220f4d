// From a file to a result, and from that to its folder, for `airlens run` and the library alike.
#pragma once

#include "analysis/figures/mesh_check.hpp"
#include "base/staged_folder.hpp"

namespace airlens::outputs {

using Solver = std::function<fields::Result(model::Case)>;

/// `input` is a case file, or a scan to show as a sealed room.
fields::Result solve_file(const std::filesystem::path& input, const Solver& solve);

struct BatchRun {
  std::filesystem::path input;  ///< empty if the case was in no file
  bool summary_only = false;
  std::optional<figures::MeshCheck> check{};
  std::function<double()> seconds;  ///< of the whole run; asked once the other files are staged
};

/// Stages the files and commits them. `warnings` are the result's, and gain those about the files.
void write_run(const fields::Result& result, const BatchRun& run, base::StagedFolder& out,
               model::Warnings& warnings, const base::Progress& progress);

}  // namespace airlens::outputs
