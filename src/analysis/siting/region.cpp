#include "analysis/siting/region.hpp"

#include "base/text.hpp"

namespace airlens::siting {
namespace {

constexpr double clearance = 0.01;           // m from any surface
constexpr double wanted_places = 20'000;     // in the room's air
constexpr double most_lattice_points = 1e6;  // in the box round it

Vec3 to_millimetres(Vec3 point) {
  const auto round = [](double metres) { return std::round(1000 * metres) / 1000 + 0.0; };
  return {round(point.x), round(point.y), round(point.z)};
}

std::vector<double> stations(double low, double high, double spacing) {
  const auto gaps = static_cast<std::size_t>(std::ceil((high - low) / spacing));
  std::vector<double> all{low};
  for (std::size_t k = 1; k <= gaps; ++k)
    all.push_back(std::lerp(low, high, static_cast<double>(k) / static_cast<double>(gaps)));
  return all;
}

}  // namespace

room::Box bounds_of(const room::Room& room, double margin) {
  const geometry::Bounds ground = geometry::bounds_of(room.outline);
  const Vec3 inset{std::min(margin, ground.size().x / 4), std::min(margin, ground.size().y / 4),
                   std::min(margin, room.height / 4)};
  return {at_height(ground.low, room.floor_z) + inset,
          at_height(ground.high, room.ceiling_z()) - inset};
}

std::vector<Vec3> lattice_in(const room::Box& box, double spacing) {
  std::vector<Vec3> points;
  const std::vector<double> xs = stations(box.low.x, box.high.x, spacing);
  const std::vector<double> ys = stations(box.low.y, box.high.y, spacing);
  for (const double z : stations(box.low.z, box.high.z, spacing)) {
    for (const double y : ys) {
      for (const double x : xs) points.push_back(to_millimetres({x, y, z}));
    }
  }
  return points;
}

double distance_to_nearest(Vec3 point, std::span<const Vec3> others) {
  double least = never;
  for (const Vec3 other : others) least = std::min(least, norm(other - point));
  return least;
}

bool is_in_air(Vec3 point, const fields::Result& on) {
  const room::Room& room = on.site->room;
  return room.contains(point) && !(room.solid && room.solid->contains(point)) &&
         on.domain().locate_in_air(point);
}

Region::Region(fields::Result room, const Allowed& allowed, std::span<const Leak> leaks,
               std::function<bool(Vec3)> is_quiet)
    : room_(std::move(room)),
      allowed_(allowed),
      is_quiet_(std::move(is_quiet)),
      walls_(room_.site->room.walls()),
      bounds_(bounds_of(room_.site->room, clearance)) {
  const room::Room& shape = room_.site->room;
  for (const Leak& leak : leaks) leaks_.push_back(leak.source.at);
  for (const room::Surface& surface : room::surfaces_of(shape)) {
    if (surface.number == room::floor_surface     ? allowed.floor
        : surface.number == room::ceiling_surface ? allowed.ceiling
                                                  : allowed.walls)
      mounts_.push_back(surface);
  }
  if (allowed.lowest > shape.height) {
    throw base::InputError("--lowest is {} m, and the room is {} m high; give a lower one",
                           base::rounded(*allowed.lowest), base::rounded(shape.height));
  }
  const room::Box whole = bounds_;
  const auto level = [&](double height) {
    return std::clamp(shape.floor_z + height, whole.low.z, whole.high.z);
  };
  bounds_.low.z = level(allowed.lowest.value_or(0));
  bounds_.high.z = level(allowed.highest.value_or(shape.height));
  const Vec3 size = whole.high - whole.low;
  spacing_ = std::cbrt(
      std::max(shape.volume() / wanted_places, size.x * size.y * size.z / most_lattice_points));
  for (const Vec3 seed : seeds()) {
    if (const auto place = snap(seed)) lattice_.push_back(*place);
  }
  if (lattice_.empty()) {
    throw base::InputError(
        "no place is left for a detector; allow more with --on, --lowest, --highest or "
        "--stand-off");
  }
  const auto all = static_cast<double>(lattice_.size());
  noisy_share_ = static_cast<double>(std::erase_if(lattice_, std::not_fn(is_quiet_))) / all;
  if (lattice_.empty()) {
    throw base::InputError(
        "the people's breath alone brings every allowed place over the alarm level, so no leak can "
        "be told from it; give a higher --alarm, or more air");
  }
}

std::vector<Vec3> Region::seeds() const {
  if (mounts_.empty()) return lattice_in(bounds_, spacing_);
  std::vector<Vec3> points;
  for (const room::Surface& surface : mounts_) {
    geometry::Bounds extent;
    for (const geometry::Segment& edge : surface.border) extent.include(edge.from);
    for (const Vec3 flat :
         lattice_in({at_height(extent.low, 0), at_height(extent.high, 0)}, spacing_))
      points.push_back(surface.lift(plan(flat)) + mounting_gap * surface.inward);
  }
  return points;
}

std::optional<Vec3> Region::snap(Vec3 point) const {
  point.z = std::clamp(point.z, bounds_.low.z, bounds_.high.z);
  if (!mounts_.empty()) {
    const auto mounted = [&](const room::Surface& surface) {
      return surface.nearest(point) + mounting_gap * surface.inward;
    };
    point = mounted(*std::ranges::min_element(
        mounts_, {}, [&](const room::Surface& surface) { return norm(mounted(surface) - point); }));
  }
  point = to_millimetres(point);
  constexpr double rounding = 1e-3;

  if (point.z < bounds_.low.z - rounding || point.z > bounds_.high.z + rounding ||
      geometry::distance(walls_, plan(point)) < clearance - rounding ||
      distance_to_nearest(point, leaks_) < allowed_.stand_off || !is_in_air(point, room_))
    return std::nullopt;
  const auto is_open = [&](const geometry::Segment& unseen) {
    return unseen.distance(plan(point)) < mounting_gap + rounding;
  };
  if (allowed_.walls && std::ranges::any_of(room().inferred_walls, is_open)) return std::nullopt;
  return point;
}

std::optional<Vec3> Region::admit(Vec3 point) const {
  const std::optional<Vec3> place = snap(point);
  return place && is_quiet_(*place) ? place : std::nullopt;
}

Vec3 Region::nearest(Vec3 point) const {
  if (const auto place = admit(point)) return *place;
  return std::ranges::min(lattice_, {}, [&](Vec3 place) { return norm(place - point); });
}

}  // namespace airlens::siting
