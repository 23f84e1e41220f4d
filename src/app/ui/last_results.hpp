// The result folders that the app writes.
#pragma once

#include "analysis/summary/summary.hpp"
#include "app/ui/options.hpp"
#include "app/ui/script_player.hpp"
#include "base/stopwatch.hpp"
#include "report/snapshots.hpp"

namespace airlens::ui {

struct Particulars {
  std::filesystem::path own_case{};  ///< as in an Origin
  bool with_picture = true;
  std::span<const report::Snapshot> snapshots{};
  std::optional<summary::AppFigures> figures{};
  double seconds = 0;
  std::shared_ptr<const inverse::Finding> leak{};
};

/// What `run` would write. Returns the warnings.
model::Warnings write_solution(const session::Solution& solution,
                               const std::filesystem::path& folder, const Particulars& particulars,
                               const base::Progress& progress);

/// With --out, waits for the work in hand and writes what `run` would, with the app's own figures.
void write_results(session::Session& session, const AppOptions& options,
                   const summary::AppFigures& figures, const std::optional<ScriptPlayer>& script,
                   base::Stopwatch& watch);

}  // namespace airlens::ui
