// Apple RoomPlan's CapturedRoom and CapturedStructure, as JSONEncoder writes them: metres, y up.
// A surface lies in its own xy plane and faces +z. An object is a box about its own origin, with y
// up and its front towards +z. Doors, windows and openings are not cut out, but labelled.
#include <algorithm>
#include <numbers>

#include "capture/scan/json_formats.hpp"
#include "capture/scan/placement.hpp"
#include "geometry/polygon.hpp"

namespace airlens::scan {
namespace {

constexpr double pi = std::numbers::pi;

/// The angle of each flat piece of a curved wall: it strays 0.2% of the radius from the arc.
constexpr double arc_step = pi / 24;

/// Joining walls into floors takes quadratic time.
constexpr std::size_t max_joined_walls = 2000;

/// The foot of a wall, from one end to the other.
using Foot = std::vector<Vec3>;

Placement transform_of(const Json& part) {
  return Placement::from_matrix(part["transform"].numbers(16));
}

Vec3 half_size(const Json& part) {
  const auto size = part["dimensions"].numbers(3);
  return 0.5 * Vec3{std::abs(size[0]), std::abs(size[1]), std::abs(size[2])};
}

void add_flat(Scan& scan, const Placement& place, geometry::Ring ring) {
  if (geometry::signed_area(ring) < 0) std::ranges::reverse(ring);
  std::vector<Vec3> corners(ring.size());
  std::ranges::transform(ring, corners.begin(), [](Vec2 corner) { return at_height(corner, 0); });
  add_face(scan, place, corners);
}

void add_surface(Scan& scan, const Json& surface) {
  geometry::Ring ring;
  for (const Json& corner : surface["polygonCorners"].items()) {
    const auto xyz = corner.numbers(3);
    ring.push_back({xyz[0], xyz[1]});
  }
  if (ring.size() < 3) {
    const Vec2 half = plan(half_size(surface));
    ring = geometry::Bounds{-half, half}.corners();
  }
  add_flat(scan, transform_of(surface), std::move(ring));
}

/// A Foundation Measurement, whose unit gives its worth in degrees, or a bare number of radians.
double radians(const Json& angle) {
  if (!angle["value"]) return angle.number();
  const Json coefficient = angle["unit"]["converter"]["coefficient"];
  if (coefficient) return angle["value"].number() * coefficient.number() * pi / 180;
  return angle["value"].number() * (angle["unit"]["symbol"].label() == "\u00B0" ? pi / 180 : 1);
}

Foot add_curved_wall(Scan& scan, const Json& wall) {
  const Json curve = wall["curve"];
  const auto centre = curve["center"] ? curve["center"].numbers(2) : std::vector<double>(2);
  const double radius = curve["radius"].number();
  const double start = radians(curve["startAngle"]);
  const double sweep = std::clamp(radians(curve["endAngle"]) - start, -2 * pi, 2 * pi);
  if (!std::isfinite(sweep)) throw curve.error("the angles are too large");
  const auto on_arc = [&](double share, double sense) {
    const double angle = start + share * sweep;
    return Vec3{centre[0] + radius * std::cos(angle), 0,
                centre[1] + sense * radius * std::sin(angle)};
  };
  // Apple does not say which way the angles run. The right way passes the wall's own origin.
  const double sense = norm(on_arc(0.5, -1)) < norm(on_arc(0.5, 1)) ? -1 : 1;
  const bool towards_x = on_arc(1, sense).x >= on_arc(0, sense).x;
  const Vec3 up{0, half_size(wall).y, 0};
  const Placement place = transform_of(wall);
  const int pieces = static_cast<int>(std::abs(sweep) / arc_step) + 1;
  Foot foot{place(on_arc(0, sense) - up)};
  for (int i = 0; i < pieces; ++i) {
    Vec3 from = on_arc(static_cast<double>(i) / pieces, sense);
    Vec3 to = on_arc(static_cast<double>(i + 1) / pieces, sense);
    foot.push_back(place(to - up));
    if (!towards_x) std::swap(from, to);
    add_face(scan, place, std::array{from - up, to - up, to + up, from + up});
  }
  return foot;
}

Foot add_wall(Scan& scan, const Json& wall) {
  if (wall["curve"]) return add_curved_wall(scan, wall);
  add_surface(scan, wall);
  const Placement place = transform_of(wall);
  const Vec3 half = half_size(wall);
  return {place({-half.x, -half.y, 0}), place({half.x, -half.y, 0})};
}

void add_object(Scan& scan, const Json& object) {
  const Placement place = transform_of(object);
  const Vec3 half = half_size(object);
  const std::string category = object["category"].label();
  const auto add_board = [&](double top) {
    add_box(scan, place, {-half.x, std::max(top - board_thickness, -half.y), -half.z},
            {half.x, top, half.z});
  };
  const bool stool = object["attributes"]["ChairBackType"].label() == "missing";
  if (category == "table" || (category == "chair" && stool)) {
    add_board(half.y);
  } else if (category == "chair") {
    add_board(0);
    add_box(scan, place, {-half.x, 0, -half.z},
            {half.x, half.y, std::min(board_thickness - half.z, half.z)});
  } else {
    add_box(scan, place, -half, half);
  }
}

/// Takes a wall from `feet`, and then the nearest each time, until the first is nearer still.
Foot take_loop(std::vector<Foot>& feet) {
  Foot loop = std::move(feet.back());
  feet.pop_back();
  for (int walls = 1; !feet.empty(); ++walls) {
    const auto gap = [&](Vec3 end) { return norm(end - loop.back()); };
    const auto gap_to = [&](const Foot& foot) {
      return std::min(gap(foot.front()), gap(foot.back()));
    };
    const auto next = std::ranges::min_element(feet, {}, gap_to);
    if (walls >= 3 && gap(loop.front()) < gap_to(*next)) break;
    if (gap(next->back()) < gap(next->front())) std::ranges::reverse(*next);
    loop.insert(loop.end(), next->begin(), next->end());
    feet.erase(next);
  }
  return loop;
}

/// Captures from before iOS 17 have no floors, so each loop of walls is given one.
void add_floors_within(Scan& scan, std::vector<Foot> feet) {
  constexpr double same_corner = 0.02;  // m
  while (!feet.empty()) {
    const Foot loop = take_loop(feet);
    const double level = std::ranges::min(loop, {}, &Vec3::y).y;
    geometry::Ring ring;
    for (const Vec3 corner : loop) {
      const Vec2 at{corner.x, -corner.z};
      if (ring.empty() || std::min(norm(at - ring.back()), norm(at - ring.front())) > same_corner) {
        ring.push_back(at);
      }
    }
    if (ring.size() < 3) continue;
    add_flat(scan, {.y = {0, 0, -1}, .z = {0, 1, 0}, .origin = {0, level, 0}}, std::move(ring));
  }
}

void add_room(Scan& scan, const Json& room) {
  const auto walls = room["walls"].items();
  const auto floors = room["floors"].items();
  std::vector<Foot> feet;
  feet.reserve(walls.size());
  for (const Json& wall : walls) feet.push_back(add_wall(scan, wall));
  if (floors.empty() && feet.size() <= max_joined_walls) add_floors_within(scan, std::move(feet));
  for (const Json& floor : floors) add_surface(scan, floor);
  for (const Json& object : room["objects"].items()) add_object(scan, object);
}

void add_openings(Labels& labels, const Json& room) {
  for (const auto& [list, kind] : {std::pair{"doors", OpeningKind::door},
                                   {"windows", OpeningKind::window},
                                   {"openings", OpeningKind::passage}}) {
    for (const Json& surface : room[list].items()) {
      const Placement place = transform_of(surface);
      const Vec3 size = 2 * half_size(surface);
      const Json is_open = surface["category"]["door"]["isOpen"];
      labels.openings.push_back(
          {.kind = kind,
           .centre = place.origin,
           .across = size.x * place.x,
           .up = size.y * place.y,
           .is_open = is_open ? std::optional(is_open.is_true()) : std::nullopt});
    }
  }
}

void add_sections(Labels& labels, const Json& room) {
  for (const Json& section : room["sections"].items()) {
    if (!section["center"]) continue;
    std::string name = section["label"].label();
    if (name == "unidentified") name.clear();
    if (name == "livingroom") name = "living room";
    if (name == "diningroom") name = "dining room";
    const auto xyz = section["center"].numbers(3);
    labels.spots.push_back({std::move(name), {xyz[0], xyz[1], xyz[2]}});
  }
}

}  // namespace

Labels read_roomplan_labels(const Json& root) {
  Labels labels;
  add_openings(labels, root);
  add_sections(labels, root);
  const bool merged_openings = !labels.openings.empty();
  const bool merged_sections = !labels.spots.empty();
  for (const Json& room : root["rooms"].items()) {
    if (!merged_openings) add_openings(labels, room);
    if (!merged_sections) add_sections(labels, room);
  }
  return labels;
}

Scan read_roomplan(const Json& root) {
  Scan scan;
  // A structure repeats the parts of its rooms, merged, at its top level.
  if (!root["walls"].items().empty()) {
    add_room(scan, root);
  } else {
    for (const Json& room : root["rooms"].items()) add_room(scan, room);
  }
  return scan;
}

}  // namespace airlens::scan
