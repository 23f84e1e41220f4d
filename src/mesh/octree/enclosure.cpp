#include "mesh/octree/enclosure.hpp"

#include "mesh/octree/ground.hpp"

namespace airlens::octree {
namespace {

constexpr double slack = 1e-7;  // Of a way, so that one which starts or ends on a wall meets it.

/// The share of the way at which it leaves the air through the wall.
std::optional<double> leaves_through(const geometry::Segment& wall, Vec2 from, Vec2 to) {
  const Vec2 side = wall.to - wall.from;
  const double approach = cross(to - from, side);
  if (approach <= 0) return std::nullopt;
  const double share = cross(wall.from - from, side) / approach;
  const double along = cross(wall.from - from, to - from) / approach;
  if (std::min(share, along) < -slack || std::max(share, along) > 1 + slack) return std::nullopt;
  return share;
}

}  // namespace

Enclosure::Enclosure(const room::Room& room, const mesh::GridFrame& frame)
    : frame_(frame),
      floor_z_(room.floor_z),
      ceiling_z_(room.ceiling_z()),
      short_way_(std::hypot(frame.spacing[0], frame.spacing[1])),
      walls_(room.walls()),
      solid_(Ground(room).levelled(room.solid)) {
  for (std::size_t j = 0; j < frame.lattice.counts[1]; ++j) {
    for (std::size_t i = 0; i < frame.lattice.counts[0]; ++i) {
      const Vec2 middle = plan(frame.within(frame.lattice.index(i, j, 0)));
      Column& column = columns_.emplace_back();
      column.inside = geometry::encloses(walls_, middle);
      for (Index w = 0; w < walls_.size(); ++w) {
        if (walls_[w].distance(middle) < 1.6 * short_way_) column.walls.push_back(w);
      }
    }
  }
}

const Enclosure::Column& Enclosure::column_at(Vec3 point) const {
  const auto at = frame_.coordinates(point);
  const auto& counts = frame_.lattice.counts;
  const auto place = [&](std::size_t axis) {
    return static_cast<std::size_t>(
        std::clamp(at[axis], 0.0, static_cast<double>(counts[axis] - 1)));
  };
  return columns_[place(0) + counts[0] * place(1)];
}

bool Enclosure::is_within_walls(Vec3 point) const {
  const Column& column = column_at(point);
  return column.walls.empty() ? column.inside : geometry::encloses(walls_, plan(point));
}

bool Enclosure::is_air(Vec3 point) const {
  return is_within_walls(point) && !(solid_ && solid_->contains(point));
}

bool Enclosure::blocks(Vec3 from, Vec3 to) const {
  const auto in_the_way = [&](const geometry::Segment& wall) {
    return leaves_through(wall, plan(from), plan(to)).has_value();
  };
  const bool walled = norm(plan(to - from)) > short_way_
                          ? std::ranges::any_of(walls_, in_the_way)
                          : std::ranges::any_of(column_at(from).walls, [&](Index wall) {
                              return in_the_way(walls_[wall]);
                            });
  return walled || solid_blocks(from, to);
}

std::optional<Contact> Enclosure::first_contact(Vec3 from, Vec3 to) const {
  std::optional<Contact> first;
  const auto meet = [&](double share, Vec3 normal, Index surface) {
    to = from + share * (to - from);  // Whatever is met next lies nearer.
    first = {to, normal, surface};
  };
  if (to.z < floor_z_) meet((floor_z_ - from.z) / (to.z - from.z), {0, 0, 1}, room::floor_surface);
  if (to.z > ceiling_z_)
    meet((ceiling_z_ - from.z) / (to.z - from.z), {0, 0, -1}, room::ceiling_surface);
  for (const Index wall : column_at(from).walls) {
    if (const auto share = leaves_through(walls_[wall], plan(from), plan(to))) {
      meet(*share, at_height(left_of(walls_[wall].direction()), 0),
           room::first_wall_surface + wall);
    }
  }
  if (const auto hit = solid_ ? solid_->first_hit(from, to) : std::nullopt;
      hit && (!first || hit->share < 0.999)) {
    meet(hit->share, hit->normal, mesh::furniture_surface);
  }
  return first;
}

Vec3 Enclosure::brought_in(Vec3 point) const {
  const double margin = 1e-4 * std::ranges::min(frame_.spacing);
  point.z = std::clamp(point.z, floor_z_ + margin, ceiling_z_ - margin);
  for (int pass = 0; pass < 2 && !column_at(point).walls.empty(); ++pass) {  // Twice, for a corner.
    const auto& wall = *std::ranges::min_element(
        walls_, {}, [&](const geometry::Segment& each) { return each.distance(plan(point)); });
    if (wall.distance(plan(point)) > margin / 2 && is_within_walls(point)) break;
    point = at_height(wall.nearest(plan(point)) + margin * left_of(wall.direction()), point.z);
  }
  return point;
}

}  // namespace airlens::octree
