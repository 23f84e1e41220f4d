// A barrel vault, which shows which way is up as a gable does.
#pragma once

#include <optional>

#include "capture/room/surfels.hpp"

namespace airlens::room {

struct Vault {
  double area = 0;
  double length = 0;
  /// From 0 to 1. A short one may be the round end of a room that lies on its side.
  double certainty = 0;
};

/// If the `sloping` surfels curve down to both sides of one level line. Any unit will do.
std::optional<Vault> find_vault(std::span<const Surfel> sloping, Vec3 up);

}  // namespace airlens::room
