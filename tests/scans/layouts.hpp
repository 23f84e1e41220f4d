// Generated buildings, and what any layout must satisfy.
#pragma once

#include <set>

#include "capture/room/layout.hpp"
#include "capture/scan/formats.hpp"
#include "support/clouds.hpp"
#include "support/sample_scans.hpp"
#include "support/testing.hpp"

namespace airlens::testing::layouts {

using room::Doorway;
using room::Layout;
using scan::OpeningKind;

inline const room::ScanOptions as_drawn{.up = room::Axis::z, .unit = room::LengthUnit::m};

struct AirBox {
  Vec3 low;
  Vec3 high;
};

/// The surface round the union of the boxes: rooms, and the holes through walls and floors.
inline scan::Scan building(const std::vector<AirBox>& boxes) {
  constexpr std::array axes{&Vec3::x, &Vec3::y, &Vec3::z};
  std::array<std::vector<double>, 3> cuts;
  for (std::size_t k = 0; k < 3; ++k) {
    std::set<double> places;
    for (const auto& [low, high] : boxes) places.insert({low.*axes[k], high.*axes[k]});
    cuts[k].assign(places.begin(), places.end());
  }
  const auto is_air = [&](Vec3 p) {
    return std::ranges::any_of(boxes, [&](const AirBox& box) {
      return std::ranges::all_of(
          axes, [&](auto axis) { return p.*axis > box.low.*axis && p.*axis < box.high.*axis; });
    });
  };
  scan::Scan scan;
  const auto add_cell = [&](Vec3 low, Vec3 high) {
    if (!is_air(0.5 * (low + high))) return;
    const std::array<Vec3, 3> sides{
        {{high.x - low.x, 0, 0}, {0, high.y - low.y, 0}, {0, 0, high.z - low.z}}};
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 u = sides[(k + 1) % 3];
      const Vec3 v = sides[(k + 2) % 3];
      const Vec3 out = 0.5 * sides[k] + 1e-4 * normalized(sides[k]);
      if (!is_air(0.5 * (low + high) - out)) add_sheet(scan, low, u, v);
      if (!is_air(0.5 * (low + high) + out)) add_sheet(scan, low + sides[k], v, u);
    }
  };
  const auto& [xs, ys, zs] = cuts;
  for (std::size_t i = 1; i < xs.size(); ++i) {
    for (std::size_t j = 1; j < ys.size(); ++j) {
      for (std::size_t k = 1; k < zs.size(); ++k)
        add_cell({xs[i - 1], ys[j - 1], zs[k - 1]}, {xs[i], ys[j], zs[k]});
    }
  }
  return scan;
}

inline Vec3 yawed(Vec3 p, double angle) {
  return at_height(std::cos(angle) * plan(p) + std::sin(angle) * left_of(plan(p)), p.z);
}

/// Turned about z, and if `as_cloud` sampled with 5 mm of noise.
inline scan::Scan scanned(scan::Scan scan, double angle, bool as_cloud) {
  for (Vec3& vertex : scan.vertices) vertex = yawed(vertex, angle);
  if (!as_cloud) return scan;
  base::Random random(1);
  return {sample_points(random, scan, static_cast<std::size_t>(300 * surface_area(scan)), 0.005)};
}

inline Layout layout_of(const scan::Scan& scan, const room::ScanOptions& options = as_drawn) {
  const Scratch scratch;
  return room::read_layout(scratch.write("building.ply", scan::format_ply(scan, "")), options);
}

inline std::string described(const Layout& layout) {
  std::string text;
  for (const auto& [name, room] : layout.spaces) {
    text += fmt::format("{}: {:.2f} m2, {:.2f} m3, from z = {:.2f} to {:.2f}\n", name,
                        room.floor_area(), room.air_volume(), room.floor_z, room.ceiling_z());
  }
  for (const Doorway& doorway : layout.doorways) {
    text += fmt::format("{}: {} to {}, {:.2f} by {:.2f} m\n", doorway.name, doorway.from,
                        doorway.to ? std::to_string(*doorway.to) : "outside", doorway.size.x,
                        doorway.size.y);
  }
  for (const std::string& warning : layout.warnings) text += warning + "\n";
  return text;
}

inline std::vector<Doorway> joining(const Layout& layout, std::size_t from,
                                    std::optional<std::size_t> to) {
  std::vector<Doorway> found = layout.doorways;
  std::erase_if(found, [&](const Doorway& way) { return way.from != from || way.to != to; });
  return found;
}

inline Doorway only_way(const Layout& layout, std::size_t from, std::optional<std::size_t> to) {
  const std::vector<Doorway> found = joining(layout, from, to);
  CAPTURE(from, to.value_or(from));
  REQUIRE(found.size() == 1);
  return found[0];
}

inline void check_areas(const Layout& layout, const std::vector<double>& areas,
                        double share = 0.02) {
  REQUIRE(layout.spaces.size() == areas.size());
  for (std::size_t k = 0; k < areas.size(); ++k)
    CHECK(layout.spaces[k].room.floor_area() == near(areas[k], share));
}

/// What layout.hpp promises.
inline void check_sound(const Layout& layout) {
  std::set<std::string> names;
  for (const room::Space& space : layout.spaces) {
    names.insert(space.name);
    for (const geometry::Segment& wall : space.room.walls()) {
      for (const double z : {space.room.floor_z + 0.005, space.room.ceiling_z() - 0.005}) {
        const Vec3 point = at_height(wall.middle() + 0.003 * left_of(wall.direction()), z);
        const auto holds = [&](const room::Space& other) {
          return &other != &space && other.room.contains(point);
        };
        CHECK(std::ranges::none_of(layout.spaces, holds));
      }
    }
  }
  for (const Doorway& doorway : layout.doorways) {
    names.insert(doorway.name);
    CHECK(doorway.to.value_or(layout.spaces.size()) > doorway.from);
  }
  CHECK(names.size() == layout.spaces.size() + layout.doorways.size());
}

}  // namespace airlens::testing::layouts
