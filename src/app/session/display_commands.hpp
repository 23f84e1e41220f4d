// The commands that change only how things are shown. They return and throw as edits do.
#pragma once

#include "app/session/edits.hpp"
#include "app/session/snapshot.hpp"

namespace airlens::session {

std::string place_slice(Display& display, const Document& document, const Command& command);
std::string animate(Display& display, const Document& document, const Command& command);
std::string hold_time(Display& display, const Document& document, const Command& command);
std::string step_time(Display& display, const Document& document, const Command& command);
std::string stop_live(Display& display, const Document& document, const Command& command);
std::string change_live_speed(Display& display, const Document& document, const Command& command);
std::string change_colours(Display& display, const Document& document, const Command& command);
std::string show_part(Display& display, const Document& document, const Command& command);
std::string hide_part(Display& display, const Document& document, const Command& command);
std::string flip_variant(Display& display, const Document& document, const Command& command);
std::string carry_slice(Display& display, const Document& document, const Command& command);
std::string place_miniature(Display& display, const Document& document, const Command& command);
std::string measure(Display& display, const Document& document, const Command& command);
std::string show_help(Display& display, const Document& document, const Command& command);

/// Holds the solution at `time`, or at the nearer end.
std::string show_time(Display& display, const Document& document, double time);

/// Shows what a step has just made, and puts away the scaffolding of the step before.
void follow_change(Display& display, const Document& before, const Document& after);

}  // namespace airlens::session
