// A finding for programs and for people.
#pragma once

#include "analysis/inverse/finding.hpp"

namespace airlens::inverse {

/// The text of locate.json.
std::string format_finding_json(const Finding& finding);

/// The probability map: the middle of each cell, and the chance that the leak is in it.
std::string format_chances_csv(const Finding& finding);

/// Sentences on what follows the finding's `why`: the best guess, the start, where to measure next.
std::vector<std::string> further_sentences(const Finding& finding);

/// A sensor's readings beside those of the best fit, both as their mean, as volume fractions.
std::pair<double, double> measured_and_fitted(const Finding& finding, std::size_t sensor);

}  // namespace airlens::inverse
