// What `airlens fit` found, as text, JSON, a plot and a page.
#pragma once

#include "analysis/calibration/calibration.hpp"

namespace airlens::fit {

struct Outcome {
  std::string file;  ///< the log's name
  logs::Log log;
  decay::Findings findings;
  std::optional<calibration::Calibration> calibration;

  /// Of the reader, the decays and the calibration.
  std::vector<std::string> warnings() const;
};

std::string format_text(const Outcome& outcome);
std::string format_json(const Outcome& outcome);

/// An SVG file.
std::string format_plot(const Outcome& outcome);

std::string format_report(const Outcome& outcome);

}  // namespace airlens::fit
