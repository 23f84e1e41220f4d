#include "capture/room/readings.hpp"

#include "base/units.hpp"
#include "capture/room/likeness.hpp"
#include "capture/room/surfels.hpp"
#include "capture/room/vault.hpp"
#include "geometry/polygon.hpp"
#include "kernels/sums.hpp"

namespace airlens::room {
namespace {

using base::degree;

/// The area-weighted sum of the normals within `cone` of +-direction.
Vec3 gathered(std::span<const Surfel> surfels, Vec3 direction, double cone) {
  const double least = std::cos(cone);
  Vec3 sum;
  for (const Surfel& surfel : surfels) {
    const double cosine = dot(surfel.normal, direction);
    const auto inside =
        static_cast<double>(std::abs(cosine) > least);  // A branch would be unforeseeable.
    sum += inside * std::copysign(surfel.area, cosine) * surfel.normal;
  }
  return sum;
}

/// The few directions that most of the surface faces, by mean shift, each as long as its area.
/// Signs mean nothing. The search starts in a cone of `reach`.
std::vector<Vec3> main_directions(std::span<const Surfel> surfels, double reach = 15 * degree) {
  std::vector<Vec3> modes;
  for (std::size_t i = 0; i < surfels.size(); i += surfels.size() / 150 + 1) {
    Vec3 sum = surfels[i].normal;
    const auto known = [&](Vec3 mode) {
      return std::abs(dot(normalized(mode), normalized(sum))) >
             std::cos(std::max(0.8 * reach, 8 * degree));
    };
    if (std::ranges::any_of(modes, known)) continue;
    for (const double cone : {reach, 6 * degree}) {
      for (int shift = 0; shift < 30; ++shift) {
        const Vec3 before = normalized(sum);
        sum = gathered(surfels, before, cone);
        if (!(norm(normalized(sum) - before) > 0.02 * degree)) break;
      }
    }
    if (norm(sum) > 0 && std::ranges::none_of(modes, known)) modes.push_back(sum);
  }
  std::ranges::stable_sort(modes, std::greater{}, [](Vec3 mode) { return norm(mode); });
  modes.resize(std::min<std::size_t>(modes.size(), 5));

  return modes;
}

Vec3 snapped(Vec3 up) {
  for (const Axis axis : all_axes) {
    if (dot(up, direction_of(axis)) > std::cos(1.5 * degree)) return direction_of(axis);
  }
  return up;
}

/// Mean shift settles between a level floor and a ceiling that slopes by a few degrees.
Vec3 levelled(std::span<const Surfel> surfels, Vec3 up) {
  for (const Axis axis : all_axes) {
    if (dot(up, direction_of(axis)) > std::cos(6 * degree) &&
        norm(gathered(surfels, direction_of(axis), 1.5 * degree)) >
            std::max(0.3 * norm(gathered(surfels, up, 6 * degree)),
                     norm(gathered(surfels, up, 1.5 * degree))))
      return direction_of(axis);
  }
  return up;
}

/// How usual the frame is in scan files, as a log-likelihood: +y or +z up, and metres.
double custom(ScanFrame frame, bool y_may_be_down) {
  if (y_may_be_down) frame.up.y = std::abs(frame.up.y);
  const double lean = std::max(frame.up.y, frame.up.z);
  double up = lean > std::cos(1.5 * degree) ? 1.5 : lean > std::cos(30 * degree) ? 0.3 : 0;
  if (std::min(frame.up.y, frame.up.z) < -0.86) up -= 1.5;  // Upside down.
  // Askew, yet square to y or z: more likely a wall of a level scan than the floor of a tilted one.
  if (!frame.up_axis() && std::min(std::abs(frame.up.y), std::abs(frame.up.z)) < 0.02) up -= 0.8;
  constexpr std::array unit{0.0, -1.0, -1.0, -2.8, -1.5};
  return up + unit[static_cast<std::size_t>(frame.unit)];
}

bool faces_along(const Surfel& surfel, Vec3 direction) {
  return std::abs(dot(surfel.normal, normalized(direction))) > std::cos(6 * degree);
}

/// The share of the flat surface that is level or upright, as everything in a prism is, or else is
/// a roof.
double plumb_share(std::span<const Vec3> directions, Vec3 up, double roof_area = 0) {
  double plumb = roof_area;
  double total = roof_area;
  for (const Vec3 direction : directions) {
    const double slope = std::abs(dot(normalized(direction), up));
    if (slope < 0.07 || slope > 0.997) plumb += norm(direction);
    total += norm(direction);
  }
  return plumb / total;
}

/// A direction that may be up.
struct Upright {
  Vec3 up;
  double plumb = 0;
  std::vector<Vec3> roofs{};  ///< the directions that they face
  double middle = 0;          ///< of the surface along `up`; roofs lie above it

  std::optional<Vault> vault{};

  bool is_roof(const Surfel& surfel) const {
    if (dot(surfel.position, up) <= middle) return false;
    if (vault) return std::abs(dot(surfel.normal, up)) > 0.1;
    return std::ranges::any_of(roofs, [&](Vec3 roof) { return faces_along(surfel, roof); });
  }
};

/// If large planes that slope by under 75 degrees, or else a vault, are above a floor that is
/// square to the axis. They are sought apart from the floor, with which mean shift would merge a
/// shallow one.
std::optional<Upright> with_roofs(std::span<const Surfel> surfels, Vec3 axis, bool vaulted) {
  Upright upright{axis};
  double area = 0;
  for (const Surfel& surfel : surfels) {
    upright.middle += surfel.area * dot(surfel.position, axis);
    area += surfel.area;
  }
  upright.middle /= area;
  std::vector<Surfel> part;
  std::ranges::copy_if(surfels, std::back_inserter(part), [&](const Surfel& surfel) {
    const double slope = std::abs(dot(surfel.normal, axis));
    return dot(surfel.position, axis) > upright.middle && slope > 0.26 && slope < 0.999;
  });
  double roof_area = 0;
  if (vaulted) {
    upright.vault = find_vault(part, axis);
    if (!upright.vault || upright.vault->area < 0.08 * area) return std::nullopt;
    roof_area = upright.vault->area;
  } else {
    for (const Vec3 direction : main_directions(part, 4 * degree)) {
      if (norm(direction) < 0.04 * area || std::abs(dot(normalized(direction), axis)) > 0.997)
        continue;
      upright.roofs.push_back(direction);
      roof_area += norm(direction);
    }
    if (upright.roofs.empty()) return std::nullopt;
  }
  part.clear();
  std::ranges::copy_if(surfels, std::back_inserter(part),
                       [&](const Surfel& surfel) { return !upright.is_roof(surfel); });
  const std::vector<Vec3> rest = main_directions(part);
  const auto is_floor = [&](Vec3 direction) {
    return std::abs(dot(snapped(normalized(direction)), axis)) == 1;
  };
  if (std::ranges::none_of(rest, is_floor)) return std::nullopt;
  upright.plumb = plumb_share(rest, axis, roof_area);
  return upright;
}

std::vector<Upright> find_uprights(std::span<const Surfel> surfels, Roofs roofs) {
  const std::vector<Vec3> directions = main_directions(surfels);
  std::vector<Upright> uprights;
  for (const Vec3 direction : directions) {
    const Vec3 normal =
        roofs == Roofs::known ? levelled(surfels, normalized(direction)) : normalized(direction);
    for (const Vec3 up : {snapped(normal), snapped(-normal)})
      uprights.push_back({up, plumb_share(directions, up)});
  }
  for (const Axis axis : all_axes) {
    auto roofed =
        roofs == Roofs::known ? with_roofs(surfels, direction_of(axis), false) : std::nullopt;
    if (!roofed) continue;
    std::erase_if(uprights, [&](const Upright& other) {
      return dot(other.up, roofed->up) > std::cos(15 * degree);
    });
    uprights.push_back(std::move(*roofed));
  }
  for (const Axis axis : all_axes) {
    auto vaulted =
        roofs == Roofs::known ? with_roofs(surfels, direction_of(axis), true) : std::nullopt;
    if (vaulted) uprights.push_back(std::move(*vaulted));
  }
  return uprights;
}

/// Two roofs that mirror each other. Few floor plans come to such a point.
bool has_gable(std::span<const Vec3> roofs, Vec3 up) {
  return std::ranges::any_of(roofs, [&](Vec3 roof) {
    const Vec3 mirrored = 2 * dot(normalized(roof), up) * up - normalized(roof);
    return std::ranges::any_of(roofs, [&](Vec3 other) {
      return other != roof && std::abs(dot(normalized(other), mirrored)) > std::cos(4 * degree);
    });
  });
}

/// In the room frame. A roof is laid flat at its mean height, and the walls end there, so that the
/// room is judged as any other.
std::vector<Surfel> as_read(std::span<const Surfel> surfels, const ScanFrame& frame,
                            const Upright& upright) {
  double moment = 0;
  double area = 0;
  kernels::Range heights{geometry::Bounds::unbounded, -geometry::Bounds::unbounded};
  for (const Surfel& surfel : surfels) {
    const double z = frame.to_room(surfel.position).z;
    heights = {std::min(heights.low, z), std::max(heights.high, z)};
    if (!upright.is_roof(surfel)) continue;
    moment += surfel.area * z;
    area += surfel.area;
  }
  constexpr double headroom = 2.3;  // m; an attic is judged where one can stand in it
  const double level = area > 0
                           ? std::max(moment / area, std::min(heights.low + headroom, heights.high))
                           : heights.high;
  std::vector<Surfel> read;
  read.reserve(surfels.size());
  for (const Surfel& surfel : surfels) {
    Surfel turned{frame.to_room(surfel.position), frame.turn(surfel.normal),
                  surfel.area * std::pow(metres_per(frame.unit), 2)};
    if (upright.is_roof(surfel)) {
      turned = {at_height(plan(turned.position), level),
                {0, 0, 1},
                turned.area * std::abs(turned.normal.z)};
    } else if (area > 0 && turned.is_upright() && turned.position.z > level) {
      continue;
    }
    read.push_back(turned);
  }
  return read;
}

}  // namespace

std::vector<Reading> rank_readings(const scan::Scan& scan, std::optional<Axis> up,
                                   std::optional<LengthUnit> unit, Roofs roofs, Scope scope) {
  // The unit is not known yet, so the spacing follows from a count.
  const double area = surface_area(scan);
  double count = 15000;
  if (scope == Scope::building) {  // Its floors and walls must not blur, if it is a large one.
    for (const LengthUnit each : {LengthUnit::m, LengthUnit::cm, LengthUnit::mm}) {
      const double square_metres = area * std::pow(metres_per(unit.value_or(each)), 2);
      if (square_metres <= max_surface) count = std::max(count, 12 * square_metres);
    }
  }
  const std::vector<Surfel> surfels = sample_surfels(scan, std::sqrt(area / count)).surfels;
  std::vector<Upright> uprights = find_uprights(surfels, roofs);
  std::erase_if(uprights, [&](const Upright& upright) {
    return up ? dot(upright.up, direction_of(*up)) <= std::cos(30 * degree) : upright.plumb <= 0.4;
  });
  std::vector<Reading> readings;
  for (const LengthUnit candidate_unit : all_units) {
    const bool too_large = area * std::pow(metres_per(candidate_unit), 2) > max_surface;
    if (unit ? candidate_unit != *unit : too_large) continue;
    for (const Upright& upright : uprights) {
      // A vault that is only as long as rooms are high is a room's round end.
      if (upright.vault && upright.vault->length * metres_per(candidate_unit) < 3.6) continue;
      const ScanFrame frame{upright.up, candidate_unit};
      const auto likeness = room_likeness(as_read(surfels, frame, upright));
      if (!likeness) continue;
      const double gable = has_gable(upright.roofs, frame.up) ? 1 : 0;
      const double build =
          8 * upright.plumb + 2.5 * (upright.vault ? upright.vault->certainty : gable);
      readings.push_back({frame, likeness->score + build + custom(frame, scan.stated.y_may_be_down),
                          likeness->evidence + build, likeness->height, likeness->floor_at_zero,
                          upright.vault || !upright.roofs.empty(), likeness->evidence > 0.3});
    }
  }
  std::ranges::stable_sort(readings, std::greater{}, &Reading::score);
  return readings;
}

}  // namespace airlens::room
