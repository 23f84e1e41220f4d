// Whether the wind on a site can be solved in this machine's memory.
#pragma once

#include "analysis/year/survey.hpp"

namespace airlens::year {

/// Of one direction, known before it is meshed.
struct Demand {
  double cells = 0;
  double bytes = 0;
  double memory = 0;  ///< the bytes that a run may use

  /// How many directions fit at once; 0 if the site has outgrown the machine.
  std::size_t fitting() const { return static_cast<std::size_t>(memory / bytes); }
  std::string describe() const;
};

/// AIRLENS_MEMORY_GB overrules the machine's memory.
Demand demand_of(const Survey& survey, const base::Progress& progress);

}  // namespace airlens::year
