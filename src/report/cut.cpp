#include "report/cut.hpp"

namespace airlens::report {
namespace {

constexpr double widest = sheet_width - 110;  // pixels

/// Where the line through `focus` crosses the walls, in order: each pair is a stretch of the room.
std::vector<double> crossings(std::span<const geometry::Segment> walls, Vec2 focus,
                              Vec2 direction) {
  std::vector<double> along;
  for (const geometry::Segment& wall : walls) {
    const double from = cross(direction, wall.from - focus);
    const double to = cross(direction, wall.to - focus);
    if ((from > 0) == (to > 0)) continue;
    along.push_back(dot(direction, wall.from - focus + from / (from - to) * (wall.to - wall.from)));
  }
  std::ranges::sort(along);
  return along;
}

double length_inside(std::span<const double> along) {
  double length = 0;
  for (std::size_t k = 0; k + 1 < along.size(); k += 2) length += along[k + 1] - along[k];
  return length;
}

/// A cut that lay in a wall would show nothing.
Vec2 clear_of_walls(const room::Room& room, Vec2 point) {
  const std::vector<geometry::Segment> walls = room.walls();
  const Vec2 size = geometry::bounds_of(room.outline).size();
  const double margin = 0.02 * std::min(size.x, size.y);
  for (int pass = 0; pass < 3; ++pass) {
    const geometry::Segment wall = std::ranges::min(
        walls, {}, [&](const geometry::Segment& each) { return each.distance(point); });
    if (wall.distance(point) > 0.9 * margin && geometry::encloses(walls, point)) return point;
    point = wall.nearest(point) + margin * left_of(wall.direction());
  }
  const geometry::Segment longest = std::ranges::max(walls, {}, &geometry::Segment::length);
  return geometry::encloses(walls, point)
             ? point
             : longest.middle() + room::min_gap / 2 * left_of(longest.direction());
}

}  // namespace

Cut level_cut(const room::Room& room, double z) {
  const geometry::Bounds bounds = geometry::bounds_of(room.outline);
  const double scale = std::min(widest / bounds.size().x, 480 / bounds.size().y);
  Cut cut{{bounds.low.x, bounds.high.y, z},
          {1, 0, 0},
          {0, -1, 0},
          scale,
          scale * bounds.size(),
          room.holes,
          room.terrain,
          room.floor_z};
  cut.rings.push_back(room.outline);
  for (geometry::Ring& ring : cut.rings) {
    for (Vec2& corner : ring) corner = cut.pixel(at_height(corner, z));
  }
  return cut;
}

Cut upright_cut(const room::Room& room, Vec2 focus, std::optional<Vec2> direction) {
  const std::vector<geometry::Segment> walls = room.walls();
  focus = clear_of_walls(room, focus);
  const Vec2 main = std::ranges::max(walls, {}, &geometry::Segment::length).direction();
  Vec2 right = direction.value_or(std::ranges::max({main, left_of(main)}, {}, [&](Vec2 way) {
    return length_inside(crossings(walls, focus, way));
  }));
  if ((std::abs(right.x) > std::abs(right.y) ? right.x : right.y) < 0) right = -right;
  const std::vector<double> along = crossings(walls, focus, right);
  const double length = along.back() - along.front();
  const double scale = std::min(widest / length, 270 / room.height);
  Cut cut{at_height(focus + along.front() * right, room.ceiling_z()),
          at_height(right, 0),
          {0, 0, -1},
          scale,
          scale * Vec2{length, room.height}};
  for (std::size_t k = 0; k + 1 < along.size(); k += 2) {
    cut.rings.push_back(geometry::Bounds{
        {scale * (along[k] - along.front()), 0},
        {scale * (along[k + 1] - along.front()),
         cut.size.y}}.corners());
  }
  return cut;
}

std::vector<geometry::Ring> furniture_in(const Cut& cut, const room::Room& room) {
  if (!room.solid) return {};
  const Raster raster(cut.size, 2);
  const auto point = [&](Vec2 pixel) {
    return cut.point({std::clamp(pixel.x, 0.0, cut.size.x), std::clamp(pixel.y, 0.0, cut.size.y)});
  };
  std::vector<float> solid(raster.count());
  for (std::size_t i = 0; i < solid.size(); ++i) {
    // Both diagonals of the point's square, one of which any sheet through it must cross.
    const Vec2 at = raster.pixel(i);
    const double half = raster.step / 2;
    const auto blocked = [&](Vec2 way) {
      return room.solid->blocks(point(at - way), point(at + way));
    };
    solid[i] = blocked({half, half}) || blocked({half, -half}) ? 1 : 0;
  }
  return contours(raster, solid, 0.6F);
}

CutSampler::CutSampler(const Cut& cut, const mesh::Domain& domain)
    // A cut that is a thin strip still gets a few rows.
    : raster_(cut.size, std::clamp(std::min(cut.size.x, cut.size.y) / 12, 0.5, 5.0)),
      kinds_(raster_.count(), Kind::outside),
      locations_(raster_.count()) {
  const std::vector<geometry::Segment> walls = geometry::edges_of(cut.rings);
  std::vector<std::size_t> known;
  std::vector<bool> is_known(raster_.count());
  for (std::size_t i = 0; i < raster_.count(); ++i) {
    if (!geometry::encloses(walls, raster_.pixel(i))) continue;
    const auto location = domain.locate_in_air(cut.point(raster_.pixel(i)));
    kinds_[i] = location ? Kind::air : Kind::blocked;
    if (!location) continue;
    locations_[i] = *location;
    known.push_back(i);
    is_known[i] = true;
  }
  for (std::size_t next = 0; next < known.size(); ++next) {
    const std::size_t from = known[next];
    const std::size_t column = from % raster_.columns;
    for (const std::size_t to :
         {column > 0 ? from - 1 : from, column + 1 < raster_.columns ? from + 1 : from,
          from - raster_.columns, from + raster_.columns}) {
      if (to >= raster_.count() || is_known[to]) continue;
      locations_[to] = locations_[from];
      known.push_back(to);
      is_known[to] = true;
    }
  }
}

std::vector<std::optional<Vec2>> CutSampler::velocities(const Cut& cut,
                                                        std::span<const Vec3> field) const {
  std::vector<std::optional<Vec2>> in_cut(raster_.count());
  for (std::size_t i = 0; i < in_cut.size(); ++i) {
    if (is_air(i)) in_cut[i] = cut.along(locations_[i].sample(field));
  }
  return in_cut;
}

std::vector<geometry::Ring> CutSampler::voids() const {
  std::vector<float> blocked(raster_.count());
  std::ranges::transform(kinds_, blocked.begin(),
                         [](Kind kind) { return kind == Kind::blocked ? 1.0F : 0.0F; });
  return contours(raster_, blocked, 0.9F);
}

}  // namespace airlens::report
