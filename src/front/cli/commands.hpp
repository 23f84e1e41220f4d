// The program's commands, once their arguments are parsed. Each throws on failure.
#pragma once

#include <filesystem>

#include "app/ui/options.hpp"
#include "front/cli/site_facts.hpp"
#include "model/case.hpp"

namespace airlens::cli {

struct RunOptions {
  std::filesystem::path input;  ///< a case file, or a scan to show as a sealed room
  std::filesystem::path out;
  unsigned threads = 1;
  bool summary_only = false;
  bool check_mesh = false;
  bool strict = false;
  ui::EngineChoice engine;
};

/// A strict run has written its results, and they hold a verdict that is no pass.
class NotPassed : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

void run_case(const RunOptions& options);

/// Also draws the room in the file `plan`, unless that is empty.
void print_room(const model::ScannedRoom& scan, const SiteQuery& query, bool as_json,
                const std::filesystem::path& plan);

void view_in_window(const ui::AppOptions& options);
void play_script(const ui::AppOptions& options);

void print_diagnosis();

}  // namespace airlens::cli
