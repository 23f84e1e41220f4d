#include "model/links.hpp"

#include <numbers>
#include <numeric>
#include <set>

#include "model/range_checks.hpp"
#include "model/timetable.hpp"

namespace airlens::model {
namespace {

using base::InputError;

geometry::Ring rectangle(Vec2 size) { return geometry::Bounds{-0.5 * size, 0.5 * size}.corners(); }

double gap_to(const room::Surface& surface, Vec3 point) {
  return norm(surface.nearest(point) - point);
}

/// The link at the place of `patch`, which leads outside.
Link link_at(std::size_t space, const room::Patch& patch, Vec2 size) {
  if (patch.surface.number >= room::first_wall_surface) {
    const Vec2 wall = patch.surface.border[1].to;
    size = {std::min(size.x, wall.x), std::min(size.y, wall.y)};
  }
  return {.from = space,
          .at = {patch.centre(), patch.centre()},
          .outward = -patch.surface.inward,
          .size = size};
}

Link link_on(const Building& building, const Placing& placing, Vec3 at, Vec2 size) {
  // A step off the wall's edges keeps the nearest surface the same.
  const room::Surface& surface = placing.surface;
  Vec2 flat = surface.project(surface.nearest(at));
  if (surface.number >= room::first_wall_surface) {
    const Vec2 wall = surface.border[1].to;
    flat = flat + 1e-4 * (0.5 * wall - flat);
  }
  return link_at(
      placing.space,
      room::place_patch(building.room(placing.space), surface.lift(flat), rectangle(size)), size);
}

/// Joins it to the nearest space that faces it through the wall, if there is one.
void find_far_side(const Building& building, Link& link) {
  double nearest = 2 * thickest_wall;  // So narrow a way between two spaces is hardly outdoors.
  static_assert(2 * thickest_wall <= SpaceBoxes::reach);
  for (const std::size_t space : building.boxes.around(link.at[0])) {
    if (space == link.from || building.boxes.distance(space, link.at[0]) > nearest) continue;
    for (const room::Surface& surface : room::surfaces_of(building.room(space))) {
      const Vec3 point = surface.nearest(link.at[0]);
      const double depth = dot(point - link.at[0], link.outward);
      if (dot(surface.inward, link.outward) < 0.9 || depth < -0.05 || depth >= nearest ||
          norm(point - link.at[0] - depth * link.outward) > 0.02 + 0.5 * std::abs(depth))
        continue;
      nearest = std::max(depth, 0.0);
      link.to = space;
      link.at[1] = point;
    }
  }
  if (link.to && nearest > thickest_wall) {
    throw InputError(
        "space: at {}, {} lies {} m behind the wall, which is too far for a door or crack to join "
        "it; move the spaces within {} m, or for outdoor air use a vent with kind = \"opening\"",
        base::describe(link.at[0]), base::in_quotes(building.name(*link.to)),
        base::rounded(nearest, 2), thickest_wall);
  }
  if (!link.to || *link.to > link.from) return;
  link.to = std::exchange(link.from, *link.to);
  std::swap(link.at[0], link.at[1]);
  link.outward = -link.outward;
}

Link vent_link(const Building& building, const Vent& vent) {
  const double side = vent.radius * std::sqrt(std::numbers::pi);
  const Vec2 size = vent.size.value_or(Vec2{side, side});
  if (vent.facing) {
    return {.from = building.space_at(vent.at),
            .at = {vent.at, vent.at},
            .outward = -normalized(*vent.facing),
            .size = size};
  }
  if (!vent.space.empty()) {
    const std::size_t space = place_of(building.study.spaces, "space", vent.space);
    return link_on(building, {space, room::nearest_surface(building.room(space), vent.at)}, vent.at,
                   size);
  }
  const std::vector<Placing> near = nearest_surfaces(building, vent.at);
  if (near.size() > 1) {
    throw InputError(
        "at = {} is between {} and {}; give its `space`, or use a [[door]] or [[crack]]",
        base::describe(vent.at), base::in_quotes(building.name(near[0].space)),
        base::in_quotes(building.name(near[1].space)));
  }
  return link_on(building, near[0], vent.at, size);
}

/// It is a hatch only if it lies in a floor or ceiling, and well clear of the walls.
Link door_link(Building& building, const Door& door) {
  const Placing any = nearest_surfaces(building, *door.at).front();
  const Placing wall = nearest_surfaces(building, *door.at, true).front();
  const bool is_hatch =
      gap_to(any.surface, *door.at) < 0.05 && gap_to(wall.surface, *door.at) > 0.3;
  Link link = link_on(building, is_hatch ? any : wall, *door.at, *door.size);
  if (const double moved = norm(link.at[0] - *door.at); moved > thickest_wall) {
    building.warnings.push_back(fmt::format("The door {} was moved {} m, to {}.",
                                            base::in_quotes(door.name), base::rounded(moved, 2),
                                            base::describe(link.at[0])));
  }
  if (link.size != *door.size) {
    building.warnings.push_back(fmt::format(
        "The door {} is too large for its wall, and was cut to {} by {} m.",
        base::in_quotes(door.name), base::rounded(link.size.x), base::rounded(link.size.y)));
  }
  find_far_side(building, link);
  link.is_walked = !is_hatch && link.size.y > 1.7;
  return link;
}

Link scanned_link(const Building& building, const room::Doorway& doorway, Vec2 size) {
  const auto surface_in = [&](std::size_t space) {
    std::vector<room::Surface> all = room::surfaces_of(building.room(space));
    std::erase_if(all, [&](const room::Surface& surface) {
      return (surface.number < room::first_wall_surface) != doorway.is_level;
    });
    return std::ranges::min(all, {}, [&](const auto& s) { return gap_to(s, doorway.centre); });
  };
  const room::Surface near = surface_in(doorway.from);
  return {.from = doorway.from,
          .to = doorway.to,
          .at = {near.nearest(doorway.centre),
                 surface_in(doorway.to.value_or(doorway.from)).nearest(doorway.centre)},
          .outward = -near.inward,
          .size = size,
          .is_walked = doorway.kind == scan::OpeningKind::door};
}

/// The scan's doorway that the case's door stands for: by its name, or else by its place.
const room::Doorway* doorway_of(const Door& door, std::span<const room::Doorway> doorways) {
  const auto found = std::ranges::find_if(doorways, [&](const room::Doorway& doorway) {
    return door.at ? norm(*door.at - doorway.centre) < 0.5
                   : base::equal_ignoring_case(door.name, doorway.name);
  });
  if (found != doorways.end()) return &*found;
  if (door.at) return nullptr;
  if (doorways.empty() || door.name.empty()) throw InputError("at: this key is missing; add it");
  return &doorways[place_of(std::vector(doorways.begin(), doorways.end()), "name", door.name)];
}

void add_link(Building& building, Link link, LinkKind kind, std::size_t item, std::string name) {
  link.kind = kind;
  link.item = item;
  link.name = std::move(name);
  building.contents[link.from].links.push_back(building.links.size());
  if (link.to) building.contents[*link.to].links.push_back(building.links.size());
  building.links.push_back(std::move(link));
}

/// `name`, or that with a number that makes it new among the `taken`.
std::string new_name(const std::string& name, std::set<std::string>& taken) {
  std::string free = name;
  for (int number = 2; !taken.insert(base::lower_case(free)).second; ++number)
    free = fmt::format("{} ({})", name, number);
  return free;
}

void add_doors(Building& building, std::span<const room::Doorway> doorways) {
  std::vector<Door>& doors = building.study.doors;
  std::vector<const room::Doorway*> scanned;
  std::set<std::string> names;
  check_each("door", doors, [&](const Door& door) {
    const room::Doorway* own = doorway_of(door, doorways);
    if (own != nullptr && std::ranges::count(scanned, own) > 0)
      throw InputError("an earlier door is the scan's {} too; remove one",
                       base::in_quotes(own->name));
    scanned.push_back(own);
    names.insert(base::lower_case(door.name));
  });
  for (const room::Doorway& doorway : doorways) {
    if (std::ranges::count(scanned, &doorway) > 0) continue;
    doors.push_back({.name = new_name(doorway.name, names)});
    scanned.push_back(&doorway);
  }
  for (std::size_t k = 0; k < doors.size(); ++k) {
    Door& door = doors[k];
    const room::Doorway* own = scanned[k];
    if (door.name.empty())
      door.name = new_name(own != nullptr ? own->name : fmt::format("door {}", k + 1), names);
    door.open = door.open.value_or(door.at.has_value() || own->is_open);
    door.size = door.size.value_or(own != nullptr ? own->size : usual_door);
    if (own != nullptr) door.at = own->centre;
    add_link(building,
             own != nullptr ? scanned_link(building, *own, *door.size) : door_link(building, door),
             LinkKind::door, k, door.name);
  }
}

std::vector<Placing> nearest_among(std::span<const std::size_t> spaces, const Building& building,
                                   Vec3 point, bool walls_only) {
  constexpr double tie = 1e-6;  // m
  std::vector<std::pair<double, std::size_t>> by_box;
  by_box.reserve(spaces.size());
  for (const std::size_t space : spaces)
    by_box.emplace_back(building.boxes.distance(space, point), space);
  std::iter_swap(by_box.begin(), std::ranges::min_element(by_box));
  std::vector<Placing> nearest;
  double least = geometry::Bounds::unbounded;
  for (const auto& [at_least, space] : by_box) {
    if (at_least > least + tie) continue;
    const room::Room& own = building.room(space);
    const std::vector<room::Surface> all = room::surfaces_of(own);
    const room::Surface surface =
        walls_only ? std::ranges::min(std::span(all).subspan(room::first_wall_surface), {},
                                      [&](const room::Surface& s) { return gap_to(s, point); })
                   : room::nearest_surface(own, point);
    // A point within a space belongs to that, though its wall is also the next one's.
    const double gap = gap_to(surface, point) * (own.contains(point) ? 1 : 1.01);
    if (gap < least - tie) nearest.clear();
    if (gap <= least + tie) nearest.push_back({space, surface});
    least = std::min(least, gap);
  }
  std::ranges::sort(nearest, {}, &Placing::space);
  return nearest;
}

}  // namespace

std::vector<Placing> nearest_surfaces(const Building& building, Vec3 point, bool walls_only) {
  if (const auto near = building.boxes.around(point); !near.empty()) {
    std::vector<Placing> found = nearest_among(near, building, point, walls_only);
    if (gap_to(found[0].surface, point) < 0.9 * SpaceBoxes::reach) return found;
  }
  std::vector<std::size_t> all(building.size());
  std::iota(all.begin(), all.end(), 0);
  return nearest_among(all, building, point, walls_only);
}

void add_links(Building& building, std::span<const room::Doorway> doorways) {
  std::set<std::string> names;
  for (const Vent& vent : building.study.vents) names.insert(base::lower_case(vent.name));
  check_each("vent", building.study.vents, [&](const Vent& vent) {
    const std::size_t k = building.links.size();
    add_link(building, vent_link(building, vent), LinkKind::vent, k,
             vent.name.empty() ? new_name(fmt::format("vent {}", k + 1), names) : vent.name);
  });
  add_doors(building, doorways);
  const std::vector<Crack>& cracks = building.study.cracks;
  for (const Crack& crack : cracks) names.insert(base::lower_case(crack.name));
  for (std::size_t k = 0; k < cracks.size(); ++k) {
    const double side = std::sqrt(cracks[k].area);
    Link link = link_on(building, nearest_surfaces(building, cracks[k].at).front(), cracks[k].at,
                        {side, side});
    find_far_side(building, link);
    add_link(
        building, std::move(link), LinkKind::crack, k,
        cracks[k].name.empty() ? new_name(fmt::format("crack {}", k + 1), names) : cracks[k].name);
  }
}

}  // namespace airlens::model
