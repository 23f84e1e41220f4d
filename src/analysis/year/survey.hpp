// Where a year's wind is read, which is the same for every direction.
#pragma once

#include "base/ledger.hpp"
#include "fields/wind_year.hpp"
#include "model/building.hpp"

namespace airlens::year {

/// A place where someone stands.
struct Station {
  Vec3 lawson;  ///< at the height of each criterion
  Vec3 nen;
};

struct InputFile {
  std::filesystem::path path;
  base::Checksum checksum;
};

struct Survey {
  model::Case sealed;                       ///< with a wind from the north
  std::shared_ptr<const model::Site> site;  ///< of that
  std::vector<InputFile> files;             ///< that were read for it
  fields::GroundRaster raster;
  std::vector<Station> stations;            ///< the raster's squares, and then the spots
  std::vector<model::Probe> spots;          ///< where people are
  std::vector<model::Probe> taps;           ///< all that are outdoors or on a facade
  std::optional<model::Building> building;  ///< of the rooms in the wind
  model::Placement placement;
};

/// Of a checked case with weather.
Survey make_survey(const model::Case& study, const base::Progress& progress);

/// An InputError if one of its files was changed, since directions would then differ in their site.
void check_unchanged(const Survey& survey);

/// The case to solve for the wind from that compass bearing. Speeds scale with the wind's, so one
/// serves for every weather.
model::Case direction_case(model::Case sealed, const model::Wind& wind, double bearing);

}  // namespace airlens::year
