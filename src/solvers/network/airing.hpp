// The outdoor air that each space and the whole building get, beside what they need.
#pragma once

#include "fields/building.hpp"

namespace airlens::network {

struct Airings {
  std::vector<fields::Airing> spaces;
  fields::Airing whole;        ///< judged only if it has several spaces
  std::vector<bool> is_plain;  ///< whether each space gets outdoor air alone, and always the same
  std::vector<double> last;    ///< the outdoor air of each space at the end, m3/s
};

/// Of a result that has its plan, spells and switches.
Airings airings_of(const fields::BuildingResult& result);

}  // namespace airlens::network
