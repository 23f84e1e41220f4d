// Floor and ceiling, from how much level and upright surface there is at each height.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "capture/room/surfels.hpp"

namespace airlens::room {

/// The least height of a room, m. It keeps tables and beds from being taken for the ceiling.
inline constexpr double min_room_height = 1.8;

struct Storey {
  double floor = 0;  ///< z, m
  double ceiling = 0;
  double seen_area = 0;      ///< of floor and ceiling together, m2
  bool ceiling_seen = true;  ///< otherwise `ceiling` is where the walls end
  bool floor_seen = true;
  double floor_above = std::numeric_limits<double>::infinity();  ///< z of the next storey

  double height() const { return ceiling - floor; }

  /// By so much that other surfaces may be its walls.
  bool differs_from(const Storey& other) const {
    return std::abs(ceiling - other.ceiling) > 0.15 || std::abs(floor - other.floor) > 0.15;
  }
};

/// From the lowest upwards.
std::vector<Storey> find_storeys(std::span<const Surfel> surfels);

/// For surfels that show no storey: a floor with low walls, under a roof that rises high enough.
std::optional<Storey> find_attic(std::span<const Surfel> surfels);

/// The storey that holds the height `z`, or else the one of which most was seen.
std::optional<Storey> choose_storey(std::span<const Storey> storeys, std::optional<double> z);

}  // namespace airlens::room
