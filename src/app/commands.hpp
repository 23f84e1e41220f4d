// The program's commands, once their arguments are parsed. Each throws on failure.
#pragma once

#include <filesystem>

#include "study/case.hpp"

namespace airlens::app {

enum class Engine : std::uint8_t { built_in, openfoam };
inline constexpr core::Names<Engine, 2> engines{{"built-in", "openfoam"}};

struct RunOptions {
  std::filesystem::path input;  ///< a case file, or a scan to show as a sealed room
  std::filesystem::path out;
  unsigned threads = 1;
  bool summary_only = false;
  bool check_mesh = false;
  Engine engine = Engine::built_in;

  // For OpenFOAM:
  std::optional<unsigned> ranks;
  std::optional<unsigned> iterations;
  std::filesystem::path hostfile;
};

void run_case(const RunOptions& options);

/// Also draws the room in the file `plan`, unless that is empty.
void print_room(const study::ScannedRoom& scan, bool as_json, const std::filesystem::path& plan);

/// A path that is not given is empty.
struct AppOptions {
  std::filesystem::path case_file;  ///< or a result folder
  std::filesystem::path scan;
  std::filesystem::path script;
  std::filesystem::path out;
};

void run_in_headset(const AppOptions& options);
void view_in_window(const AppOptions& options);
void play_script(const AppOptions& options);

void print_diagnosis();

}  // namespace airlens::app
