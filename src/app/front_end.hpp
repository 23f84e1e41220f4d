// What the headset, the window and the script runner share round their frame loops.
#pragma once

#include "app/options.hpp"
#include "app/script_player.hpp"
#include "core/stopwatch.hpp"
#include "io/summary.hpp"
#include "voice/microphone.hpp"

namespace airlens::app {

/// Refuses a missing or damaged input file now, before any device is opened.
void check_inputs(const AppOptions& options);

/// `headset_scanner` is used if no scan file is given, and may be empty.
session::SessionOptions session_options(const AppOptions& options,
                                        session::Scanner headset_scanner = {});

/// Opens the case or the result folder, if one is given.
void open_given_case(session::Session& session, const AppOptions& options);

/// With no script given, none.
std::optional<ScriptPlayer> script_for(const AppOptions& options);

/// At eye height in the middle of the room, looking along +y.
core::Ray standing_gaze(const session::Document& document);

/// With --out, waits for the work in hand and writes what `run` would, with the app's own figures.
void write_results(session::Session& session, const AppOptions& options,
                   const io::AppFigures& figures, const std::optional<ScriptPlayer>& script,
                   core::Stopwatch& watch);

void tell_of_deafness(Controller& controller, std::string_view cause);

/// The phrases that the microphone hears; silence if there is none.
class Ears {
 public:
  /// A script is not to be disturbed, so it gets no microphone.
  explicit Ears(bool wanted);

  bool listening() const { return microphone_.has_value(); }
  void pass_on(Controller& controller, const std::optional<core::Ray>& aim);

 private:
  std::optional<voice::Microphone> microphone_;
};

}  // namespace airlens::app
