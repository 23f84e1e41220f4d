// `airlens optimize`.
#pragma once

#include <filesystem>

#include "analysis/search/optimize.hpp"
#include "app/ui/options.hpp"

namespace airlens::cli {

struct OptimizeOptions {
  std::filesystem::path input;
  std::filesystem::path out;  ///< empty if nothing is to be written
  search::Goal goal;
  unsigned threads = 1;
  bool list_figures = false;  ///< in place of the search
  ui::EngineChoice engine;    ///< for navier-stokes
};

void optimize_case(const OptimizeOptions& options);

}  // namespace airlens::cli
