#include "model/building.hpp"

#include "capture/room/layout.hpp"
#include "model/checks.hpp"
#include "model/links.hpp"
#include "model/range_checks.hpp"
#include "model/timetable.hpp"

namespace airlens::model {
namespace {

using base::InputError;

constexpr std::string_view lone_name = "room";

/// Only what lies within the room by more than the gap at which walls count as touching.
bool holds_well(const room::Room& room, Vec2 point) {
  const auto walls = room.walls();
  return geometry::encloses(walls, point) && geometry::distance(walls, point) > room::min_gap;
}

/// Whether some point just inside a wall of `a` is in `b`.
bool reaches_in(const room::Room& a, const room::Room& b) {
  const auto others = b.walls();
  for (const geometry::Segment& wall : a.walls()) {
    std::vector<double> stations{0, wall.length()};
    for (const geometry::Segment& other : others)
      stations.push_back(norm(wall.nearest(other.from) - wall.from));
    std::ranges::sort(stations);
    for (std::size_t k = 1; k < stations.size(); ++k) {
      const Vec2 point = wall.from + (stations[k - 1] + stations[k]) / 2 * wall.direction() +
                         3 * room::min_gap * left_of(wall.direction());
      if (holds_well(a, point) && holds_well(b, point)) return true;
    }
  }
  return false;
}

void check_apart(const Building& building, std::span<const Site> sites) {
  std::vector<room::Box> boxes;
  for (const Site& site : sites) boxes.push_back(box_of(site.room));
  for (std::size_t i = 0; i < sites.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto overlap = [&](double Vec3::* axis) {
        return std::min(boxes[i].high.*axis, boxes[j].high.*axis) -
                   std::max(boxes[i].low.*axis, boxes[j].low.*axis) >
               room::min_gap;
      };
      if (overlap(&Vec3::x) && overlap(&Vec3::y) && overlap(&Vec3::z) &&
          (reaches_in(sites[i].room, sites[j].room) || reaches_in(sites[j].room, sites[i].room))) {
        throw InputError("space: {} and {} overlap; they may share a wall, but no air",
                         base::in_quotes(building.name(j)), base::in_quotes(building.name(i)));
      }
    }
  }
}

std::vector<Site> given_sites(Building& building) {
  std::vector<Site> sites;
  check_each("space", building.study.spaces,
             [&](const Space& space) { sites.push_back(make_site(*space.shape)); });
  check_apart(building, sites);
  for (const Site& site : sites)
    std::ranges::copy(site.warnings, std::back_inserter(building.warnings));
  return sites;
}

/// The case's spaces become the `found` ones, with the settings that it gives by their names.
void adopt_spaces(Case& study, std::vector<Space> found) {
  check_each("space", study.spaces, [&](Space space) {
    Space& own = found[place_of(found, "name", space.name)];
    space.name = own.name;
    own = std::move(space);
  });
  study.spaces = std::move(found);
}

void add_obstacles(Building& building, std::vector<Site> sites) {
  const std::vector<room::Box>& all = building.study.obstacles;
  std::vector<bool> is_placed(all.size());
  for (std::size_t space = 0; space < sites.size(); ++space) {
    std::vector<room::Box> own;
    for (std::size_t k = 0; k < all.size(); ++k) {
      if (!room::reaches_into(all[k], sites[space].room)) continue;
      const bool is_heater = std::ranges::count(building.study.heaters, all[k], &Heater::box) > 0;
      if (is_placed[k] && is_heater)
        throw InputError("obstacle {}: it has `heat`, and reaches into two spaces; split it",
                         k + 1);
      is_placed[k] = true;
      own.push_back(all[k]);
      building.contents[space].obstacles.push_back(k);
    }
    building.sites.push_back(
        std::make_shared<const Site>(with_obstacles(std::move(sites[space]), own)));
  }
  if (const auto lost = std::ranges::find(is_placed, false); lost != is_placed.end())
    throw InputError("obstacle {}: the box is in no space; move or remove it",
                     lost - is_placed.begin() + 1);
}

/// Returns the doors and windows of its scan.
std::vector<room::Doorway> add_lone_room(Building& building, std::shared_ptr<const Site> site,
                                         const base::Progress& progress) {
  Case& study = building.study;
  const auto* scanned = std::get_if<ScannedRoom>(&study.room);
  adopt_spaces(study,
               {{.name = scanned != nullptr && !scanned->space.empty() ? scanned->space
                                                                       : std::string(lone_name)}});
  if (!site)
    site = std::make_shared<const Site>(
        with_obstacles(make_site(study.room, progress), study.obstacles));
  check_placement(study, site->room);
  building.sites = {site};
  building.contents.resize(1);
  for (std::size_t k = 0; k < study.obstacles.size(); ++k)
    building.contents[0].obstacles.push_back(k);
  // Its doors are shut, so they matter only to a case that leaves something to one of them.
  const auto is_given = [&](const Control& control) {
    return control.door.empty() || std::ranges::count(study.doors, control.door, &Door::name) > 0;
  };
  const auto is_whole = [](const Door& door) { return door.at && door.size && door.open; };
  const bool may_name =
      !std::ranges::all_of(study.doors, is_whole) || !std::ranges::all_of(study.controls, is_given);
  if (scanned == nullptr || !site->frame || !may_name) return {};
  std::vector<room::Doorway> doorways =
      room::read_doorways(scanned->file, site->room, *site->frame);
  for (room::Doorway& doorway : doorways) doorway.is_open = false;
  return doorways;
}

std::vector<room::Doorway> add_spaces(Building& building, const base::Progress& progress) {
  std::vector<Site> sites;
  room::Layout layout;
  if (const auto* scanned = std::get_if<ScannedRoom>(&building.study.room)) {
    layout = room::read_layout(scanned->file, scanned->options, progress);
    building.warnings = layout.warnings;
    std::vector<Space> found;
    for (room::Space& space : layout.spaces) {
      found.push_back({.name = space.name});
      sites.push_back(site_of(std::move(space.room), *scanned, layout.frame));
    }
    adopt_spaces(building.study, std::move(found));
  } else {
    sites = given_sites(building);
    for (Site& site : sites) site.warnings.clear();
  }
  building.contents.resize(sites.size());
  add_obstacles(building, std::move(sites));
  return std::move(layout.doorways);
}

}  // namespace

std::size_t Building::space_at(Vec3 point) const {
  std::vector<std::size_t> found;
  for (const std::size_t space : boxes.around(point)) {
    if (boxes.distance(space, point) <= room::min_gap && room(space).contains(point))
      found.push_back(space);
  }
  // The prisms of spaces under and over a slope overlap, though their air does not.
  const auto is_solid = [&](std::size_t space) {
    return room(space).solid && room(space).solid->contains(point);
  };
  if (!std::ranges::all_of(found, is_solid)) std::erase_if(found, is_solid);
  if (found.size() > 1) {
    throw InputError("at = {} is between {} and {}; move it into one of them",
                     base::describe(point), base::in_quotes(name(found[0])),
                     base::in_quotes(name(found[1])));
  }
  if (!found.empty()) return found[0];
  const Placing nearest = nearest_surfaces(*this, point).front();
  throw InputError("at = {} is in no space; the nearest point is {}, in {}, in metres with z up",
                   base::describe(point), base::describe(nearest.surface.nearest(point)),
                   base::in_quotes(name(nearest.space)));
}

std::optional<double> given_pressure(const Case& study, const Link& link) {
  if (link.kind == LinkKind::door) return study.doors[link.item].pressure;
  if (link.kind == LinkKind::crack) return study.cracks[link.item].pressure;
  const double own = study.vents[link.item].pressure;
  return own != 0 ? std::optional(own) : std::nullopt;
}

void give_pressure(Case& study, const Link& link, double pressure) {
  switch (link.kind) {
    case LinkKind::vent: study.vents[link.item].pressure = pressure; break;
    case LinkKind::door: study.doors[link.item].pressure = pressure; break;
    case LinkKind::crack: study.cracks[link.item].pressure = pressure; break;
  }
}

void place_points(Building& building) {
  const auto place = [&](std::string_view kind, const auto& items,
                         std::vector<std::size_t> Contents::* list) {
    for (Contents& contents : building.contents) (contents.*list).clear();
    std::size_t number = 0;
    check_each(kind, items, [&](const auto& item) {
      (building.contents[building.space_at(item.at)].*list).push_back(number++);
    });
  };
  const Case& study = building.study;
  place("source", study.sources, &Contents::sources);
  place("occupant", study.occupants, &Contents::occupants);
  place("probe", study.probes, &Contents::probes);
  place("cleaner", study.cleaners, &Contents::cleaners);
}

Building make_building(const Case& study, std::shared_ptr<const Site> site,
                       const base::Progress& progress) {
  Building building{.study = study};
  const bool is_lone = study.has_one_room();
  const std::vector<room::Doorway> doorways =
      is_lone ? add_lone_room(building, std::move(site), progress) : add_spaces(building, progress);
  std::vector<room::Box> boxes;
  boxes.reserve(building.size());
  for (const auto& own : building.sites) boxes.push_back(box_of(own->room));
  building.boxes = SpaceBoxes(std::move(boxes));
  place_points(building);
  add_links(building, doorways);
  for (std::size_t k = 0; k < study.suns.size(); ++k)
    building.contents[nearest_surfaces(building, study.suns[k].at).front().space].suns.push_back(k);
  for (std::size_t k = 0; k < study.walls.size(); ++k) {
    if (const auto& at = study.walls[k].at) {
      for (const Placing& near : nearest_surfaces(building, *at))
        building.contents[near.space].walls.push_back(k);
    } else {
      for (Contents& contents : building.contents) contents.walls.push_back(k);
    }
  }
  check_each("control", study.controls, [&](const Control& control) {
    if (control.open) place_of(building.study.doors, "door", control.door);
  });
  return building;
}

}  // namespace airlens::model
