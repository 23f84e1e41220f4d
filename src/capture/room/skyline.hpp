// What a scan shows above head height, and of the floor, seen from above. Heights are from the
// storey's floor.
#pragma once

#include <map>

#include "capture/room/storey.hpp"

namespace airlens::room {

class Skyline {
 public:
  Skyline(const SurfelCloud& cloud, const Storey& storey);

  /// Of any surface over `point`; 0 if there is none.
  double highest(Vec2 point) const { return at(point).highest; }

  /// Of level surface that is clearly under the ceiling, as a wardrobe's top is; 0 if there is
  /// none.
  double lid(Vec2 point) const { return at(point).lid; }

  bool shows_ceiling(Vec2 point) const { return highest(point) > ceiling_ - 0.15; }

  /// Or low furniture on it.
  bool shows_floor(Vec2 point) const { return at(point).has_floor; }

 private:
  struct Heights {
    double highest = 0;
    double lid = 0;
    bool has_floor = false;
  };

  Heights at(Vec2 point) const;

  double ceiling_;
  std::map<std::pair<double, double>, Heights> squares_;
};

}  // namespace airlens::room
