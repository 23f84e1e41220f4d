// What a year of wind adds to the verdicts and findings of a result.
#pragma once

#include "analysis/verdict/verdict.hpp"
#include "fields/wind_year.hpp"

namespace airlens::verdict {

/// Of the ground, and of the year's spots. It needs nothing else of a result.
Verdict judge_wind_comfort(const fields::WindYear& year);

/// Adds that verdict where it applies, and sorts. Ventilation in the one wind of the result is no
/// pass unless the year bears it out.
void add_year(Verdicts& verdicts, const fields::Result& result);

/// Whole sentences, which may hold a user's text.
std::vector<std::string> year_findings(const fields::WindYear& year);

}  // namespace airlens::verdict
