// The boxes round a building's spaces, sorted into squares of its plan for a quick search.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "capture/room/obstacles.hpp"

namespace airlens::model {

/// Round its prism.
room::Box box_of(const room::Room& room);

class SpaceBoxes {
 public:
  static constexpr double reach = 1.5;  ///< m

  SpaceBoxes() = default;
  explicit SpaceBoxes(std::vector<room::Box> boxes);

  const room::Box& operator[](std::size_t space) const { return boxes_[space]; }
  double distance(std::size_t space, Vec3 point) const;

  /// In order, the spaces whose boxes are within `reach` of the point, and some others.
  std::span<const std::size_t> around(Vec3 point) const;

 private:
  std::vector<room::Box> boxes_;
  double side_ = 4;  ///< m, of a square
  std::map<std::pair<long long, long long>, std::vector<std::size_t>> squares_;
};

}  // namespace airlens::model
