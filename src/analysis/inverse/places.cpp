#include "analysis/inverse/places.hpp"

#include "base/error.hpp"

namespace airlens::inverse {

Places::Places(const fields::Result& flow, bool steady) {
  const room::Room& room = flow.site->room;
  const mesh::Domain& domain = flow.domain();
  const double wanted = std::clamp(static_cast<double>(domain.node_count()) / 2, 4000.0, 40'000.0);
  // A low, wide room has few layers, and its cells are as much wider.
  const double layers = std::max(std::round(room.height / std::cbrt(room.volume() / wanted)), 2.0);
  const geometry::Bounds bounds = geometry::bounds_of(room.outline);
  const double area = std::max(room.floor_area(), bounds.size().x * bounds.size().y / 50);
  const double side = std::sqrt(area * layers / wanted);
  const Vec2 across{std::ceil(bounds.size().x / side), std::ceil(bounds.size().y / side)};
  cell_ = {bounds.size().x / across.x, bounds.size().y / across.y, room.height / layers};
  low_ = at_height(bounds.low, room.floor_z) - cell_;
  counts_ = {static_cast<std::size_t>(across.x) + 2, static_cast<std::size_t>(across.y) + 2,
             static_cast<std::size_t>(layers) + 2};
  places_.assign(counts_[0] * strides()[0], no_place);
  const std::vector<geometry::Segment> walls = room.walls();
  const auto middle = [](std::size_t k) { return static_cast<double>(k) + 0.5; };
  for (std::size_t column = 0; column < counts_[0] * counts_[1]; ++column) {
    const Vec2 foot = plan(low_) + Vec2{cell_.x * middle(column / counts_[1]),
                                        cell_.y * middle(column % counts_[1])};
    if (!geometry::encloses(walls, foot)) continue;
    for (std::size_t layer = 1; layer + 1 < counts_[2]; ++layer) {
      const Vec3 point = at_height(foot, low_.z + cell_.z * middle(layer));
      const auto location = domain.locate_in_air(point);
      if (!location || (steady && !flow.air->reaches(*location))) continue;
      cells_.push_back(column * counts_[2] + layer);
      places_[cells_.back()] = static_cast<Index>(points_.size());
      points_.push_back(point);
      locations_.push_back(*location);
    }
  }
  if (points_.empty()) throw base::InputError("the room has too little free air to search");
}

std::optional<std::size_t> Places::near(Vec3 point) const {
  const Vec3 from = point - low_;
  const std::array along{from.x / cell_.x, from.y / cell_.y, from.z / cell_.z};
  std::size_t own = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    own += strides()[axis] * static_cast<std::size_t>(std::clamp(
                                 along[axis], 1.0, static_cast<double>(counts_[axis] - 2)));
  }
  if (places_[own] != no_place) return places_[own];
  std::optional<std::size_t> best;
  const std::size_t first = own - strides()[0] - strides()[1] - 1;
  for (std::size_t k = 0; k < 27; ++k) {
    const Index place = places_[first + k / 9 * strides()[0] + k / 3 % 3 * strides()[1] + k % 3];
    if (place != no_place && (!best || norm(points_[place] - point) < norm(points_[*best] - point)))
      best = place;
  }
  return best;
}

void Places::blur(std::vector<double>& values) const {
  for (const std::size_t stride : strides()) {
    const std::vector<double> old = values;
    for (std::size_t place = 0; place < count(); ++place) {
      const Index next = places_[cells_[place] + stride];
      if (next == no_place) continue;
      const double given = (old[place] - old[next]) / 4;
      values[place] -= given;
      values[next] += given;
    }
  }
}

}  // namespace airlens::inverse
