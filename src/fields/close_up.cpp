#include "fields/close_up.hpp"

#include "capture/room/ground_surface.hpp"
#include "model/interior.hpp"
#include "model/outdoor_site.hpp"

namespace airlens::fields {
namespace {

room::Room region_of_interest(const model::Case& study, Vec2 wind, const room::Room& room) {
  const room::Room wake = model::box_in_wind(room.furniture.vertices, wind, {1, 4, 1, 0.7});
  std::vector<Vec3> points;
  for (const Vec2 corner : wake.outline) {
    points.insert(points.end(),
                  {at_height(corner, wake.floor_z), at_height(corner, wake.ceiling_z())});
  }
  const auto add = [&](Vec3 point) {
    const double clear = wake.height / 5;
    for (const Vec2 offset : geometry::Bounds{{-clear, -clear}, {clear, clear}}.corners())
      points.push_back(
          at_height(plan(point) + offset, std::max(point.z, room.ground_z(plan(point))) + clear));
  };
  points.push_back(at_height(wake.outline[0], room.floor_z));
  for (const model::Tree& tree : study.trees) {
    for (const Vec2 offset : geometry::Bounds{{}, {}}.grown(tree.radius).corners())
      add(tree.at + at_height(offset, tree.height));
  }
  for (const model::Screen& screen : study.screens) {
    for (const Vec3 end : {screen.from, screen.to}) add(end + Vec3{0, 0, screen.height});
  }
  for (const model::Stack& stack : study.stacks) add(stack.at);
  for (const model::Intake& intake : study.intakes) add(intake.at);
  for (const model::Source& source : study.sources) add(source.at);
  for (const model::Occupant& occupant : study.occupants) add(occupant.at);
  for (const model::Probe& probe : study.probes) add(probe.at);
  for (const room::Box& box : study.obstacles) {
    for (const Vec2 corner : geometry::Bounds{plan(box.low), plan(box.high)}.corners())
      add(at_height(corner, box.high.z));
  }
  for (Vec3& point : points) {  // Back into the site, whose walls are square to each other.
    point.z = std::min(point.z, room.ceiling_z());
    for (const geometry::Segment& wall : room.walls()) {
      const Vec2 inward = left_of(wall.direction());
      point += at_height(std::max(dot(inward, wall.from - plan(point)), 0.0) * inward, 0);
    }
  }
  return model::box_in_wind(points, wind, {});
}

}  // namespace

std::shared_ptr<const model::Site> site_in_view(const Result& result) {
  if (!result.site->wind) return result.site;
  model::Site site = *result.site;
  const room::Room region = region_of_interest(result.solved, site.wind->velocity, site.room);
  site.room.solid = model::airspace_of(result.solved, *result.site).solid;
  site.room.outline = region.outline;
  site.room.height = region.height;
  if (site.room.terrain) {  // A hill in view has air over it too.
    const double top =
        std::ranges::max(room::ground_surface(site.room, 24).vertices, {}, &Vec3::z).z;
    site.room.height = std::clamp(top + site.tallest - site.room.floor_z, region.height,
                                  std::max(region.height, result.site->room.height));
  }
  return std::make_shared<const model::Site>(std::move(site));
}

Result close_up(Result result) {
  if (!result.site->wind) return result;
  result.site = site_in_view(result);
  const room::Room& room = result.site->room;
  const room::Room empty{.outline = room.outline, .floor_z = room.floor_z, .height = room.height};
  result.mesh = mesh::LazyMesh(mesh::make_mesh(empty, std::sqrt(empty.floor_area() / 600)));
  return result;
}

}  // namespace airlens::fields
