#pragma once

#include "solvers/engine.hpp"

namespace airlens::year {

/// How a year's directions are solved.
struct Settings {
  /// The engine for one direction, given its `cores` and a folder to work in, which may be empty.
  std::function<std::unique_ptr<solvers::Engine>(unsigned cores, const std::filesystem::path&)>
      make_engine;
  std::string engine;  ///< all of it that changes a result
  unsigned threads = 1;
  bool is_elsewhere = false;       ///< it solves on other machines, and so one direction at a time
  std::filesystem::path folder{};  ///< where solved directions are kept; nowhere if empty
};

/// For an engine by the name that --engine takes. Directions are kept within `options.out`.
Settings settings_for(std::string_view engine, const solvers::EngineOptions& options);

}  // namespace airlens::year
