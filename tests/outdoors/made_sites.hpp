// Made-up buildings and ground.
#pragma once

#include <fmt/ranges.h>

#include "capture/scan/placement.hpp"
#include "model/outdoor_site.hpp"
#include "support/testing.hpp"

namespace airlens::testing {

inline scan::Scan blocks(const std::vector<room::Box>& boxes, Vec3 shift = {}) {
  scan::Scan model;
  for (const room::Box& box : boxes) scan::add_box(model, {.origin = shift}, box.low, box.high);
  return model;
}

/// A square from -`half` to `half`, in 40 by 40 pairs of triangles.
template <class Height>
scan::Scan ground_mesh(double half, const Height& z_at, Vec3 shift = {}) {
  constexpr Index side = 41;
  scan::Scan ground;
  for (Index row = 0; row < side; ++row) {
    for (Index column = 0; column < side; ++column) {
      const Vec2 point = half * Vec2{column / 20.0 - 1, row / 20.0 - 1};
      ground.vertices.push_back(at_height(point, z_at(point)) + shift);
      const Index own = row * side + column;
      if (row + 1 < side && column + 1 < side)
        ground.add_polygon(std::array{own, own + 1, own + side + 1, own + side});
    }
  }
  return ground;
}

inline model::Site site_on(scan::SiteScan buildings, std::optional<scan::SiteScan> ground = {},
                           const model::Outdoors& settings = {.wind = {{5, 0}}}) {
  return model::make_site(model::survey_site(std::move(buildings), std::move(ground), settings),
                          settings);
}

inline std::string warnings_of(const model::Site& site) {
  return fmt::format("{}", fmt::join(site.warnings, "\n"));
}

}  // namespace airlens::testing
