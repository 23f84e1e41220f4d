// What the commands that solve are told.
#pragma once

#include <filesystem>
#include <optional>

#include "graphics/xr/remote_address.hpp"
#include "run/run.hpp"

namespace airlens::ui {

struct EngineChoice {
  std::string name{run::built_in_name};
  solvers::EngineOptions options;

  std::unique_ptr<solvers::Engine> make() const { return run::make_engine(name, options); }
};

/// What is not given is empty.
struct AppOptions {
  std::filesystem::path case_file;  ///< or a result folder
  std::filesystem::path scan;
  std::filesystem::path script;
  std::filesystem::path out;
  std::optional<xr::RemoteAddress> remote;  ///< a HoloLens to stream to
  bool has_terminal = true;
  EngineChoice engine{};  ///< for Navier-Stokes flow
  room::ScanOptions scan_options{};
};

}  // namespace airlens::ui
