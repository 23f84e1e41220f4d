// What the report calls things, in a room and outdoors.
#pragma once

#include <string_view>

#include "model/site.hpp"

namespace airlens::report {

struct Words {
  std::string_view title;  ///< for a case that has none
  std::string_view place;
  std::string_view floor;
  std::string_view solids;
  std::string_view supply;
};

inline Words words_for(const model::Site& site) {
  if (!site.is_enclosed())
    return {"Wind round the buildings", "site", "ground", "Buildings", "oncoming wind"};
  return {"Air in the room", "room", "floor", "Furniture", "supply air"};
}

}  // namespace airlens::report
