#include "capture/scan/dxf_rooms.hpp"

#include <set>

#include <fmt/format.h>

#include "base/text.hpp"

namespace airlens::scan {
namespace {

constexpr std::size_t max_room_outlines = 5000;
constexpr std::size_t max_outline_corners = 1000;
constexpr double least_room_area = 0.5;  // m2
constexpr double drawing_error = 0.005;  // m

/// Outlines and texts whose elevations differ by less (m) are on one storey.
constexpr double storey_spread = 1.5;

constexpr std::string_view outline_remedy =
    "draw a closed polyline round each room (BOUNDARY does it) on a layer named ROOMS, or export "
    "the building as IFC";

bool is_outline(const DrawnPath& path) {
  return path.corners.size() >= 3 &&
         (path.is_closed || norm(path.corners.front() - path.corners.back()) < drawing_error);
}

bool crosses_itself(std::span<const geometry::Segment> edges, Effort& effort) {
  effort.spend(edges.size() * edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      // An outline may run to an island and back along the same line.
      const bool is_parallel = std::abs(cross(edges[i].direction(), edges[j].direction())) < 1e-6;
      if (!is_parallel && geometry::crosses(edges[i], edges[j])) return true;
    }
  }
  return false;
}

std::string place_of(const DrawnRoom& room) {
  return (room.name.empty() ? "" : base::in_quotes(room.name) + " ") + "at " +
         base::describe(at_height(room.bounds.centre(), room.elevation));
}

void note_places(Drawing& drawing, std::string_view what, const std::vector<std::string>& places) {
  if (places.empty()) return;
  drawing.notes.push_back(
      fmt::format("{} ({} in all; the first is {}).", what, places.size(), places[0]));
}

/// Smallest first.
std::vector<DrawnRoom> outlines_of(Drawing& drawing, std::span<const DrawnPath* const> paths,
                                   Effort& effort) {
  if (paths.size() > max_room_outlines) {
    throw base::InputError("the plan has {} outlines, and the limit is {}; {}", paths.size(),
                           max_room_outlines, outline_remedy);
  }
  std::vector<DrawnRoom> rooms;
  std::vector<std::string> faulty;
  for (const DrawnPath* path : paths) {
    DrawnRoom room{.rings = {{}},
                   .bounds = geometry::bounds_of(path->corners),
                   .elevation = path->elevation,
                   .thickness = path->thickness};
    geometry::Ring& ring = room.rings[0];
    for (const Vec2 corner : path->corners) {
      if (ring.empty() || norm(corner - ring.back()) > 1e-4) ring.push_back(corner);
    }
    if (norm(ring.front() - ring.back()) < drawing_error) ring.pop_back();
    if (ring.size() < 3) continue;
    room.edges = geometry::edges_of(ring);
    room.area = std::abs(geometry::signed_area(ring));
    if (ring.size() > max_outline_corners || crosses_itself(room.edges, effort)) {
      faulty.push_back(place_of(room));
    } else {
      rooms.push_back(std::move(room));
    }
  }
  note_places(drawing,
              fmt::format("Outlines that cross themselves, or have over {} corners, were left out",
                          max_outline_corners),
              faulty);
  std::ranges::stable_sort(rooms, {}, &DrawnRoom::area);
  return rooms;
}

/// A text belongs to the smallest room round it, on its own storey if there is one. A room takes
/// the largest of its words, or else of its numbers.
void name_rooms(std::span<DrawnRoom> rooms, const Drawing& drawing, Effort& effort) {
  std::vector<std::pair<int, double>> ranks(rooms.size());
  for (const DrawnText& text : drawing.texts) {
    if (text.role == DrawnRole::other || text.role == DrawnRole::door) continue;
    const std::pair rank{worth_as_name(text.words), text.size};
    if (rank.first == 0) continue;
    std::optional<std::size_t> owner;
    for (std::size_t k = 0; k < rooms.size(); ++k) {
      if (!rooms[k].holds(plan(text.point), effort) || rooms[k].area < least_room_area) continue;
      if (!owner || std::abs(rooms[k].elevation - text.point.z) + storey_spread <
                        std::abs(rooms[*owner].elevation - text.point.z))
        owner = k;
    }
    if (!owner || !(rank > ranks[*owner])) continue;
    ranks[*owner] = rank;
    rooms[*owner].name = text.words;
  }
}

/// `margin` (m) is how far inside `outer` every corner must be; if negative, how far outside it
/// may.
bool lies_in(const DrawnRoom& inner, const DrawnRoom& outer, double margin, Effort& effort) {
  const geometry::Bounds reach = outer.bounds.grown(drawing_error);
  effort.spend(1);
  if (std::abs(inner.elevation - outer.elevation) > storey_spread ||
      inner.bounds.low.x < reach.low.x || inner.bounds.low.y < reach.low.y ||
      inner.bounds.high.x > reach.high.x || inner.bounds.high.y > reach.high.y)
    return false;
  return std::ranges::all_of(inner.edges, [&](const geometry::Segment& edge) {
    effort.spend(4 * outer.edges.size());
    return std::ranges::all_of(std::array{edge.from, edge.middle()}, [&](Vec2 point) {
      const double away = geometry::distance(outer.edges, point);
      return (geometry::encloses(outer.edges, point) ? away : -away) > margin;
    });
  });
}

std::size_t named_within(std::span<const DrawnRoom> smaller, const DrawnRoom& outer,
                         Effort& effort) {
  return static_cast<std::size_t>(std::ranges::count_if(smaller, [&](const DrawnRoom& inner) {
    return !inner.name.empty() && lies_in(inner, outer, -drawing_error, effort);
  }));
}

/// Drops the outlines that only go round rooms. Those with no name inside a room become its holes.
std::vector<DrawnRoom> unnested(std::vector<DrawnRoom> outlines, Drawing& drawing, Effort& effort) {
  std::vector<DrawnRoom> rooms;
  std::vector<std::string> frames;
  std::vector<std::string> holes;
  for (DrawnRoom& outer : outlines) {
    if (named_within(rooms, outer, effort) >= (outer.name.empty() ? 1 : 2)) {
      frames.push_back(place_of(outer));
      continue;
    }
    std::erase_if(rooms, [&](const DrawnRoom& inner) {
      const bool is_hole = inner.name.empty() &&
                           (!outer.name.empty() || inner.area < least_room_area) &&
                           lies_in(inner, outer, drawing_error, effort);
      if (is_hole) {
        holes.push_back(place_of(inner));
        outer.rings.push_back(inner.rings[0]);
      }
      return is_hole;
    });
    rooms.push_back(std::move(outer));
  }
  std::vector<std::string> small;
  std::erase_if(rooms, [&](const DrawnRoom& room) {
    if (room.area < least_room_area) small.push_back(place_of(room));
    return room.area < least_room_area;
  });
  note_places(drawing, "Outlines round other rooms were taken as frames or totals, and left out",
              frames);
  note_places(drawing, "Outlines with no name inside a room were taken as columns or shafts",
              holes);
  note_places(drawing, fmt::format("Outlines of under {} m2 were left out", least_room_area),
              small);
  return rooms;
}

std::string layers_of(const Drawing& drawing, std::span<const DrawnPath* const> paths) {
  std::set<std::size_t> layers;
  for (const DrawnPath* path : paths) layers.insert(path->layer);
  std::vector<std::string> names;
  for (const std::size_t layer : layers) {
    names.push_back(names.size() < 8 ? base::in_quotes(drawing.layers[layer]) : "others");
    if (names.size() > 8) break;
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

template <class Test>
std::vector<const DrawnPath*> paths_where(const Drawing& drawing, const Test& test) {
  std::vector<const DrawnPath*> paths;
  for (const DrawnPath& path : drawing.paths) {
    if (test(path)) paths.push_back(&path);
  }
  return paths;
}

/// False if a wall runs through a room, or many lines that may be walls follow no room's outline.
bool accounts_for_lines(std::span<const DrawnRoom> rooms, const Drawing& drawing, Effort& effort) {
  constexpr double wall_reach = 0.5;  // m
  std::vector<geometry::Segment> edges;
  for (const DrawnRoom& room : rooms)
    edges.insert(edges.end(), room.edges.begin(), room.edges.end());
  double allowed = 0;
  for (const geometry::Segment& edge : edges) allowed += edge.length() / 2;
  for (const DrawnPath& path : drawing.paths) {
    const bool is_wall = path.role == DrawnRole::wall;
    if (path.is_hidden || (!is_wall && path.role != DrawnRole::unknown)) continue;
    for (std::size_t k = 1; k < path.corners.size(); ++k) {
      const geometry::Segment line{path.corners[k - 1], path.corners[k]};
      effort.spend(3 * edges.size());
      if (geometry::distance(edges, line.middle()) < wall_reach) continue;
      const bool is_within = std::ranges::any_of(
          rooms, [&](const DrawnRoom& room) { return room.holds(line.middle(), effort); });
      if (is_within || is_wall || !is_outline(path)) allowed -= line.length();
      if (allowed < 0 || (is_within && is_wall)) return false;
    }
  }
  return true;
}

/// Rooms are sometimes on layers of their own, whose names say nothing.
void note_passed_over(Drawing& drawing, std::span<const DrawnRoom> rooms, Effort& effort) {
  const auto paths = paths_where(drawing, [&](const DrawnPath& path) {
    if (path.role != DrawnRole::unknown || path.is_hidden || !is_outline(path) ||
        std::abs(geometry::signed_area(path.corners)) < 4)
      return false;
    const Vec2 middle = geometry::centroid(path.corners);
    return std::ranges::none_of(rooms,
                                [&](const auto& room) { return room.holds(middle, effort); });
  });
  if (paths.empty()) return;
  drawing.notes.push_back(fmt::format(
      "Outlines on {} were left out, though they are large enough for rooms ({} in all). Move any "
      "that are rooms to a layer named ROOMS.",
      layers_of(drawing, paths), paths.size()));
}

/// Empty unless the drawing leaves little doubt: a frame round loose walls holds texts too.
std::vector<DrawnRoom> rooms_by_text(Drawing& drawing, Effort& effort) {
  const auto paths = paths_where(drawing, [](const DrawnPath& path) {
    return path.role == DrawnRole::unknown && !path.is_hidden && is_outline(path);
  });
  std::vector<DrawnRoom> rooms = outlines_of(drawing, paths, effort);
  name_rooms(rooms, drawing, effort);
  const auto unnamed = std::erase_if(rooms, [](const auto& room) { return room.name.empty(); });
  rooms = unnested(std::move(rooms), drawing, effort);
  for (std::size_t k = 0; k < rooms.size(); ++k) {
    if (named_within(std::span(rooms).first(k), rooms[k], effort) > 0) return {};
  }
  if (!accounts_for_lines(rooms, drawing, effort)) return {};
  drawing.notes.push_back(fmt::format(
      "No layer is named for rooms, so the {} outlines that hold a text were taken as rooms, and "
      "{} without one were left out. Check that none is furniture or a part of the sheet, or put "
      "the rooms on a layer named ROOMS.",
      rooms.size(), unnamed));
  return rooms;
}

}  // namespace

bool DrawnRoom::holds(Vec2 point, Effort& effort) const {
  const bool is_near = point.x >= bounds.low.x && point.x <= bounds.high.x &&
                       point.y >= bounds.low.y && point.y <= bounds.high.y;
  effort.spend(is_near ? 3 * edges.size() : 1);
  return is_near && geometry::encloses(edges, point);
}

std::vector<DrawnRoom> find_drawn_rooms(Drawing& drawing, Effort& effort) {
  auto paths = paths_where(drawing, [](const DrawnPath& path) {
    return path.role == DrawnRole::room && is_outline(path);
  });
  if (paths.empty()) {
    std::vector<DrawnRoom> rooms = rooms_by_text(drawing, effort);
    if (!rooms.empty()) return rooms;
    paths = paths_where(drawing, is_outline);
    throw base::InputError(
        "the plan has no outlines that are clearly rooms{}, and loose walls and hatches are not "
        "read; {}",
        paths.empty() ? "" : " (closed shapes are on " + layers_of(drawing, paths) + ")",
        outline_remedy);
  }
  // Such layers are often hidden for printing. Beside visible ones they are earlier drafts.
  if (!std::ranges::all_of(paths, &DrawnPath::is_hidden))
    std::erase_if(paths, [](const DrawnPath* path) { return path->is_hidden; });
  const auto rest =
      std::ranges::count(drawing.paths, DrawnRole::room, &DrawnPath::role) - std::ssize(paths);
  drawing.notes.push_back(
      fmt::format("The closed outlines on {} were taken as rooms. Furniture was not read.",
                  layers_of(drawing, paths)));
  if (rest > 0) {
    drawing.notes.push_back(fmt::format(
        "Shapes on layers for rooms that are open, hidden, hatches or splines were left out ({} in "
        "all). Check that no room is missing.",
        rest));
  }
  std::vector<DrawnRoom> rooms = outlines_of(drawing, paths, effort);
  if (rooms.empty())
    throw base::InputError("none of its rooms can be read. {}", drawing.notes.back());
  name_rooms(rooms, drawing, effort);
  rooms = unnested(std::move(rooms), drawing, effort);
  if (rooms.empty()) {
    throw base::InputError(
        "no room of the plan has {} m2, so its unit must be wrong; give the unit", least_room_area);
  }
  note_passed_over(drawing, rooms, effort);
  return rooms;
}

}  // namespace airlens::scan
