#pragma once

#include <filesystem>
#include <optional>

#include "xr/remote_address.hpp"

namespace airlens::app {

/// What is not given is empty.
struct AppOptions {
  std::filesystem::path case_file;  ///< or a result folder
  std::filesystem::path scan;
  std::filesystem::path script;
  std::filesystem::path out;
  std::optional<xr::RemoteAddress> remote;  ///< a HoloLens to stream to
  bool has_terminal = true;
};

}  // namespace airlens::app
