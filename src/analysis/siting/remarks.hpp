// An outcome in sentences, for the terminal, the report and the app. They may hold a user's text.
#pragma once

#include "analysis/siting/outcome.hpp"

namespace airlens::siting {

/// "42 s"; and for an alarm that did not sound, "never" or "over 2 min".
std::string describe_time(double seconds, const Outcome& outcome);

/// The worst time, or else how many leaks are not found.
std::string headline(const Outcome& outcome);

/// Where a detector is: "0.05 m under the ceiling, 1.2 m from S1".
std::string describe_place(Vec3 place, const Outcome& outcome);

/// By volume, and by mass if that is known.
std::string describe_released(const Harm& harm, const Outcome& outcome);

/// What is dangerous before the alarm, in a few words; empty if nothing is.
std::string describe_harm(const Harm& harm);

/// A name and a worst time: of the chosen places, of fewer, and of the rivals.
using NamedTime = std::pair<std::string, double>;
std::vector<NamedTime> comparisons_of(const Outcome& outcome);

/// The same for the margins.
std::vector<NamedTime> mishaps_of(const Outcome& outcome);

std::vector<std::string> assumptions_of(const Outcome& outcome);

/// Those that it has, among all that its figures and its solves call for, the gravest first.
model::Warnings warnings_of(const Outcome& outcome, const model::Case& given);

}  // namespace airlens::siting
