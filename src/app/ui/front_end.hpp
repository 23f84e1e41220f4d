// What the headset, the window and the script runner share as they start.
#pragma once

#include "app/ui/options.hpp"
#include "app/ui/script_player.hpp"

namespace airlens::ui {

/// Refuses a missing or damaged input file now, before any device is opened.
void check_inputs(const AppOptions& options);

/// `headset_scanner` is used if no scan file is given, and may be empty.
session::SessionOptions session_options(const AppOptions& options,
                                        session::Scanner headset_scanner = {});

/// Opens the case or the result folder, if one is given.
void open_given_case(session::Session& session, const AppOptions& options);

/// With no script given, none.
std::optional<ScriptPlayer> script_for(const AppOptions& options);

/// Prints what the validation layers say, if AIRLENS_VALIDATE asks for them; empty otherwise.
std::function<void(std::string_view)> validation_listener();

/// At eye height in the middle of the room, looking along +y.
geometry::Ray standing_gaze(const session::Document& document);

}  // namespace airlens::ui
