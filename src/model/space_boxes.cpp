#include "model/space_boxes.hpp"

#include <algorithm>
#include <cmath>

namespace airlens::model {
namespace {

long long square_of(double coordinate, double side) {
  return std::llround(std::clamp(coordinate / side, -1e15, 1e15));
}

}  // namespace

room::Box box_of(const room::Room& room) {
  const geometry::Bounds bounds = geometry::bounds_of(room.outline);
  return {at_height(bounds.low, room.floor_z), at_height(bounds.high, room.ceiling_z())};
}

SpaceBoxes::SpaceBoxes(std::vector<room::Box> boxes) : boxes_(std::move(boxes)) {
  constexpr double most_across = 16;  // squares of one space
  for (const auto& [low, high] : boxes_)
    side_ = std::max(side_, norm(plan(high - low)) / most_across);
  for (std::size_t space = 0; space < boxes_.size(); ++space) {
    const auto& [low, high] = boxes_[space];
    for (auto i = square_of(low.x - reach, side_); i <= square_of(high.x + reach, side_); ++i) {
      for (auto j = square_of(low.y - reach, side_); j <= square_of(high.y + reach, side_); ++j)
        squares_[{i, j}].push_back(space);
    }
  }
}

double SpaceBoxes::distance(std::size_t space, Vec3 point) const {
  const auto& [low, high] = boxes_[space];
  return norm(point - Vec3{std::clamp(point.x, low.x, high.x), std::clamp(point.y, low.y, high.y),
                           std::clamp(point.z, low.z, high.z)});
}

std::span<const std::size_t> SpaceBoxes::around(Vec3 point) const {
  const auto square = squares_.find({square_of(point.x, side_), square_of(point.y, side_)});
  return square == squares_.end() ? std::span<const std::size_t>() : square->second;
}

}  // namespace airlens::model
