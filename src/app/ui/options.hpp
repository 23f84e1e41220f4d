// What the commands that solve are told.
#pragma once

#include <filesystem>
#include <optional>

#include "graphics/xr/remote_address.hpp"
#include "remote/access.hpp"
#include "run/run.hpp"

namespace airlens::ui {

struct EngineChoice {
  std::string name{run::built_in_name};
  solvers::EngineOptions options;
  remote::ServerOptions server{};

  /// Nothing if none is given. Options that do not go with one are an InputError.
  std::optional<remote::Server> find_server() const;

  /// On this machine.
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
  std::string share{};  ///< the name of a room on the server
  std::string watch{};  ///< likewise
};

}  // namespace airlens::ui
