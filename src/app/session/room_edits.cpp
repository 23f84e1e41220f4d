#include "app/session/room_edits.hpp"

#include "app/session/case_edits.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace airlens::session {
namespace {

using base::InputError;

constexpr std::size_t max_corners = 100;

/// A scan keeps its floor and its furniture.
std::string redraw_walls(Document& document, geometry::Ring outline, std::optional<double> height) {
  if (!room::is_simple(outline)) throw InputError("The walls would cross.");
  const auto* scanned = std::get_if<model::ScannedRoom>(&document.study.room);
  if (scanned != nullptr && scanned->space.empty() && !scanned->all) {
    model::ScannedRoom source = *scanned;
    source.options.outline = std::move(outline);
    if (height) source.options.height = height;
    return change_room(document, read_again(*document.scan, source, {}));
  }
  model::OutlineRoom drawn{std::move(outline), {}, height.value_or(0), marking_level(document)};
  if (!height) {
    const room::Room& room = document.site->room;
    drawn = {drawn.outline, room.holes, room.height, room.floor_z};
  }
  const bool was_scanned = std::exchange(document.scan, nullptr) != nullptr;
  document.doorways.clear();
  return change_room(document, drawn, model::make_site(drawn)) +
         (was_scanned ? " It has none of the scan's furniture; \"undo\" brings that back." : "");
}

/// With their names and their heat. Returns how many went.
std::size_t drop_obstacles_outside(model::Case& study, const room::Room& room) {
  const model::Case before = study;
  study.obstacles.clear();
  study.obstacle_names.clear();
  for (std::size_t k = 0; k < before.obstacles.size(); ++k) {
    if (!room::reaches_into(before.obstacles[k], room)) continue;
    study.obstacles.push_back(before.obstacles[k]);
    if (before.obstacle_name(k).empty()) continue;
    study.obstacle_names.resize(study.obstacles.size());
    study.obstacle_names.back() = before.obstacle_name(k);
  }
  std::erase_if(study.heaters, [&](const model::Heater& heater) {
    return std::ranges::count(study.obstacles, heater.box) == 0;
  });
  return before.obstacles.size() - study.obstacles.size();
}

}  // namespace

std::string mark_corner(Document& document, const Command& command) {
  const auto hit = hit_level(require_aim(command), marking_level(document));
  if (!hit || command.aim->direction.z > 0) throw InputError("Look at a corner of the floor.");
  if (document.marks.size() >= max_corners)
    throw InputError("There are {} corners already. Say \"mark ceiling\".", max_corners);
  if (!document.marks.empty() && norm(document.marks.back() - plan(*hit)) < 0.05) {
    throw InputError("That corner is marked already. Look at the next one.");
  }
  document.marks.push_back(plan(*hit));
  return fmt::format("Corner {} is marked. Go on round the room, then say \"mark ceiling\".",
                     document.marks.size());
}

std::string mark_ceiling(Document& document, const Command& command) {
  require(document.marks.size() >= 3, "A room needs at least three corners.", "mark corner");
  if (!room::is_simple(document.marks))
    throw InputError("The marked walls cross. Say \"undo\", and mark the corners in order.");
  constexpr double highest = 30;  // m
  const double floor = marking_level(document);
  const auto hit =
      hit_prism(room::make_room(document.marks, {}, highest, floor), require_aim(command));
  if (!hit || hit->normal.z != 0 || hit->point.z < floor + 1)
    throw InputError("Look at where a wall meets the ceiling.");
  return redraw_walls(document, document.marks, hit->point.z - floor);
}

double marking_level(const Document& document) {
  return document.scan && document.site ? document.site->room.floor_z : 0;
}

const geometry::Ring& corners_of(const Document& document) {
  return document.marks.empty() && document.site ? document.site->room.outline : document.marks;
}

Vec2 snapped_corner(const geometry::Ring& corners, std::size_t index, Vec2 point) {
  constexpr double reach = 0.1;  // m
  point = plan(tidied(at_height(point, 0)));
  const std::size_t count = corners.size();
  if (count < 3) return point;
  const Vec2 before = corners[(index + count - 1) % count];
  const Vec2 after = corners[(index + 1) % count];
  const Vec2 along = normalized(corners[(index + 2) % count] - after);  // A wall that stays.
  for (const Vec2 axis : {along, left_of(along)}) {
    const double gap = std::min(dot(before - point, axis), dot(after - point, axis),
                                [](double a, double b) { return std::abs(a) < std::abs(b); });
    if (std::abs(gap) < reach) point = point + gap * axis;
  }
  return point;
}

std::string move_corner(Document& document, std::size_t index, Vec2 point) {
  geometry::Ring corners = corners_of(document);
  if (index >= corners.size()) throw InputError("What you hold is gone.");
  corners[index] = snapped_corner(corners, index, point);
  if (document.marks.empty()) {
    if (!document.study.has_one_room() || !document.site->is_enclosed())
      throw InputError("Only the corners of a single room can be moved.");
    return redraw_walls(document, std::move(corners), std::nullopt);
  }
  document.marks = std::move(corners);
  return fmt::format("Corner {} is moved.", index + 1);
}

std::string change_room(Document& document, model::RoomSource source, model::Site site) {
  std::size_t lost = drop_obstacles_outside(document.study, site.room);
  document.bare = std::make_shared<const model::Site>(std::move(site));
  document.site = std::make_shared<const model::Site>(
      model::with_obstacles(*document.bare, document.study.obstacles));
  if (!document.study.has_one_room()) document.study.spaces.clear();
  document.study.room = std::move(source);
  document.marks.clear();
  const room::Room& room = document.site->room;
  const auto outside = [&](const auto& item) { return !room.contains(item.at); };
  lost += std::erase_if(document.study.sources, outside) +
          std::erase_if(document.study.occupants, outside) +
          std::erase_if(document.study.cleaners, outside) +
          std::erase_if(document.study.probes, outside);
  std::erase_if(document.study.controls, [&](const model::Control& control) {
    return std::ranges::count(document.study.probes, control.probe, &model::Probe::name) == 0;
  });
  if (auto& poisson = document.study.poisson) {
    std::erase_if(poisson->sources, outside);
    const auto boundaries = std::exchange(poisson->boundaries, {});
    for (const model::PointValue& boundary : boundaries) {  // Two walls may have become one.
      if (!boundary_at(document, boundary.at)) poisson->boundaries.push_back(boundary);
    }
  }
  document.drop_stale_results();
  // The panel may show only the first of them.
  std::string warnings =
      room.inferred_walls.size() > 1
          ? fmt::format(" {} walls, drawn dashed, were inferred.", room.inferred_walls.size())
          : "";
  for (const std::string& warning : document.site->warnings) warnings += " " + warning;
  return fmt::format("The room has {} m\u00B2 and is {} m high.{}{}",
                     base::rounded(room.floor_area()), base::rounded(room.height),
                     lost > 0 ? " What lay outside it is gone; \"undo\" brings it back." : "",
                     warnings);
}

std::string change_room(Document& document, ScannedSite scanned) {
  document.scan = std::move(scanned.scan);
  document.doorways = std::move(scanned.doorways);
  return change_room(document, std::move(scanned.source), std::move(scanned.site));
}

}  // namespace airlens::session
