// A case with both rooms and open air, taken apart into the two.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

/// Whether the wind of a site drives air through rooms.
inline bool has_rooms_in_wind(const Case& study) {
  return study.surroundings || (study.outdoors() != nullptr && !study.spaces.empty());
}

/// Of a case with open air: its wind alone, round sealed buildings, with no gas and no weather.
Case sealed_case(const Case& study);

/// Of a case with rooms in the wind: those alone, as a building in still air.
Case indoor_case(const Case& study);

/// Of those rooms.
inline Placement placement_of(const Case& study) {
  return study.surroundings ? study.surroundings->placement : Placement{};
}

}  // namespace airlens::model
