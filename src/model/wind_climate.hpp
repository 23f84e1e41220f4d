// From the wind at a weather station to that of a site.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

/// The speed that comes to the site at the wind's `height`, over that at the mast. Both follow the
/// log law of their own ground, and meet at Wieringa's blending height of 60 m.
double site_factor(const Wind& wind);

/// In the undisturbed wind: the speed `z` metres over the ground, over that at its `height`.
double profile_ratio(const Wind& wind, double z);

/// The unit vector along which a wind blows that comes from the compass `bearing`, in degrees.
Vec2 way_from(const Wind& wind, double bearing);

inline bool awaits_weather(const Wind& wind) {
  return !wind.weather.empty() && wind.velocity == Vec2{};
}

/// If it does, gives it the commonest sector's, at that sector's mean speed.
void take_prevailing_wind(Wind& wind);

inline void take_prevailing_wind(Case& study) {
  if (Outdoors* site = study.open_air()) take_prevailing_wind(site->wind);
}

inline bool has_year(const Case& study) {
  return study.open_air() != nullptr && !study.open_air()->wind.weather.empty();
}

}  // namespace airlens::model
