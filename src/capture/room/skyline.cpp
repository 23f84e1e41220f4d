#include "capture/room/skyline.hpp"

#include <algorithm>

#include "capture/room/raster.hpp"

namespace airlens::room {
namespace {

constexpr double skyline_square = 0.15;  // m

}  // namespace

Skyline::Skyline(const SurfelCloud& cloud, const Storey& storey) : ceiling_(storey.height()) {
  for (const Surfel& surfel : cloud.surfels) {
    const double height = surfel.position.z - storey.floor;
    if (surfel.is_level() && std::abs(height) < 1.1)
      squares_[square_of(plan(surfel.position), skyline_square)].has_floor = true;
    if (height < 1.6 || height > ceiling_ + 0.25) continue;
    Heights& heights = squares_[square_of(plan(surfel.position), skyline_square)];
    heights.highest = std::max(heights.highest, height);
    if (surfel.is_level() && height < ceiling_ - 0.15) heights.lid = std::max(heights.lid, height);
  }
}

Skyline::Heights Skyline::at(Vec2 point) const {
  const auto found = squares_.find(square_of(point, skyline_square));
  return found == squares_.end() ? Heights{} : found->second;
}

}  // namespace airlens::room
