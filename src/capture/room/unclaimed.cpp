#include "capture/room/unclaimed.hpp"

#include <map>

namespace airlens::room {
namespace {

using Square = std::pair<double, double>;

/// Over one square of the plan.
struct AirColumn {
  Square square;
  double floor = 0;  ///< z, m
  double ceiling = 0;
  bool is_taken = false;
};

using AirColumns = std::map<Square, std::vector<AirColumn>>;

Vec2 middle_of(Square square, double side) {
  return side * Vec2{square.first + 0.5, square.second + 0.5};
}

AirColumns air_columns(const SurfelCloud& cloud, double side) {
  std::map<Square, std::vector<const Surfel*>> piles;
  for (const Surfel& surfel : cloud.surfels) {
    if (!surfel.is_upright()) piles[square_of(plan(surfel.position), side)].push_back(&surfel);
  }
  AirColumns columns;
  for (auto& [square, pile] : piles) {
    std::ranges::stable_sort(pile, {}, [](const Surfel* surfel) { return surfel->position.z; });
    for (std::size_t k = 1; k < pile.size(); ++k) {
      const AirColumn column{square, pile[k - 1]->position.z, pile[k]->position.z};
      if (pile[k - 1]->is_level() && column.ceiling - column.floor > min_room_height)
        columns[square].push_back(column);
    }
  }
  return columns;
}

void take_those_in(const Room& room, AirColumns& columns, double side) {
  const geometry::Bounds bounds = geometry::bounds_of(room.outline).grown(side);
  const auto walls = room.walls();
  const auto end = columns.upper_bound(square_of(bounds.high, side));
  for (auto at = columns.lower_bound(square_of(bounds.low, side)); at != end; ++at) {
    const Vec2 middle = middle_of(at->first, side);
    if (!lies_over(bounds, middle) ||
        (!geometry::encloses(walls, middle) && geometry::distance(walls, middle) > side / 2)) {
      continue;
    }
    for (AirColumn& column : at->second) {
      const double waist = column.floor + min_room_height / 2;
      if (waist > room.floor_z - 0.6 && waist < room.ceiling_z()) column.is_taken = true;
    }
  }
}

/// Takes the columns that are joined to `seed` by one floor. Returns those that are not on their
/// border, since a threshold or a ledge has none.
std::vector<AirColumn> take_floor(AirColumn& seed, AirColumns& columns) {
  std::vector<AirColumn> inner;
  seed.is_taken = true;
  std::vector<AirColumn> found{seed};
  std::map<Square, int> neighbours;
  for (std::size_t head = 0; head < found.size(); ++head) {
    const AirColumn here = found[head];
    for (const auto& [dx, dy] : {Square{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
      const auto next = columns.find({here.square.first + dx, here.square.second + dy});
      if (next == columns.end()) continue;
      ++neighbours[next->first];
      for (AirColumn& column : next->second) {
        if (column.is_taken || std::abs(column.floor - here.floor) > 0.15) continue;
        column.is_taken = true;
        found.push_back(column);
      }
    }
  }
  std::ranges::copy_if(found, std::back_inserter(inner),
                       [&](const AirColumn& column) { return neighbours[column.square] >= 4; });
  return inner;
}

UnclaimedAir air_of(std::vector<AirColumn> columns, double side) {
  const auto median = [&](double AirColumn::* level) {
    const auto middle = columns.begin() + std::ssize(columns) / 2;
    std::ranges::nth_element(columns, middle, {}, level);
    return (*middle).*level;
  };
  UnclaimedAir air{.reach = {middle_of(columns[columns.size() / 2].square, side)},
                   .area = static_cast<double>(columns.size()) * side * side};
  for (const AirColumn& column : columns) air.reach.bounds.include(middle_of(column.square, side));
  air.storey = {median(&AirColumn::floor), median(&AirColumn::ceiling), air.area};
  return air;
}

}  // namespace

std::vector<UnclaimedAir> find_unclaimed_air(const SurfelCloud& cloud,
                                             std::span<const Room* const> rooms) {
  const double side = std::max(0.15, 2 * cloud.spacing);
  AirColumns columns = air_columns(cloud, side);
  for (const Room* room : rooms) take_those_in(*room, columns, side);
  std::vector<UnclaimedAir> found;
  for (auto& [square, pile] : columns) {
    for (AirColumn& seed : pile) {
      if (seed.is_taken) continue;
      std::vector<AirColumn> inner = take_floor(seed, columns);
      if (static_cast<double>(inner.size()) * side * side >= 1.5)
        found.push_back(air_of(std::move(inner), side));
    }
  }
  std::ranges::stable_sort(found, {}, [](const UnclaimedAir& air) { return air.storey.floor; });
  return found;
}

}  // namespace airlens::room
