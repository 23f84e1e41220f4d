// What a session leaves as it ends.
#pragma once

#include "app/options.hpp"
#include "app/script_player.hpp"
#include "core/stopwatch.hpp"
#include "io/summary.hpp"

namespace airlens::app {

/// With --out, waits for the work in hand and writes what `run` would, with the app's own figures.
void write_results(session::Session& session, const AppOptions& options,
                   const io::AppFigures& figures, const std::optional<ScriptPlayer>& script,
                   core::Stopwatch& watch);

}  // namespace airlens::app
