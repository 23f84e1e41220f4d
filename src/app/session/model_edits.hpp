// The edits that choose the model of the flow, and the gas in it. They return and throw as all do.
#pragma once

#include <string>

#include "app/session/edits.hpp"

namespace airlens::session {

/// Asks for the flow, and goes back from navier-stokes to potential flow.
std::string compute_flow(Document& document, const Command& command);

/// Asks for navier-stokes flow.
std::string refine_flow(Document& document, const Command& command);

std::string choose_gas(Document& document, const Command& command);

std::string use_gas(Document& document, std::string_view name);

/// Asks for the real flow and all else that the case describes, now and after each edit.
std::string simulate(Document& document, const Command& command);

}  // namespace airlens::session
