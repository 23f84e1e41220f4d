// A site's files to its buildings and its ground, whichever way the wind blows.
#pragma once

#include "capture/room/ground_survey.hpp"
#include "capture/room/shells.hpp"
#include "model/site.hpp"

namespace airlens::model {

struct SiteSurvey {
  room::Shells buildings;               ///< they reach down to its `ground_z`, the lowest ground
  std::optional<room::Landscape> land;  ///< none if the ground is level
  double tallest = 0;                   ///< m, of any building over its own ground
  Warnings warnings;
};

/// Reads the files that the settings name. Their wind and margins play no part.
SiteSurvey survey_site(const Outdoors& settings);

/// Of files that have been read already.
SiteSurvey survey_site(scan::SiteScan buildings, std::optional<scan::SiteScan> terrain,
                       const Outdoors& settings);

}  // namespace airlens::model
