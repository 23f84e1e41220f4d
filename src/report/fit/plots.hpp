// The charts of a fit.
#pragma once

#include "report/fit/outcome.hpp"
#include "report/fit/panel.hpp"

namespace airlens::fit {

inline constexpr std::string_view decay_key = "Fitted decay, with its air changes (? if vague)";

struct Chart {
  std::string title;
  Panel panel;
};

/// Each channel with its decays. A long log has several rows, and only the first channels fit.
std::vector<Chart> log_charts(const Outcome& outcome);

/// Of the decay with that place in the list, and a little before and after it.
Chart close_up(const Outcome& outcome, std::size_t number);

/// Measured beside simulated, for each sensor of the calibration.
std::vector<Chart> calibration_charts(const Outcome& outcome);

}  // namespace airlens::fit
