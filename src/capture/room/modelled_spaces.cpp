#include "capture/room/modelled_spaces.hpp"

#include <set>

#include "base/text.hpp"
#include "capture/room/beyond_shell.hpp"
#include "capture/room/layout_warnings.hpp"
#include "capture/room/modelled_doorways.hpp"
#include "capture/room/shadow.hpp"
#include "capture/scan/dxf.hpp"
#include "capture/scan/ifc.hpp"

namespace airlens::room {
namespace {

/// The triangles of the part of a shell that stands over `room`.
scan::Scan part_over(const scan::Scan& shell, const Room& room) {
  const std::vector<geometry::Segment> walls = room.walls();
  scan::Scan part = shell;
  std::erase_if(part.triangles, [&](const scan::Triangle& triangle) {
    const Vec2 middle = plan(shell.centre(triangle));
    return !geometry::encloses(walls, middle) && geometry::distance(walls, middle) > 2 * min_gap;
  });
  return part;
}

/// One for each separate part of the shell's shadow, largest first.
std::vector<Room> rooms_of(const scan::Scan& shell, scan::Effort& effort) {
  std::vector<geometry::Ring> rings = shadow_of(shell, effort);
  std::ranges::sort(rings, {},
                    [](const auto& ring) { return std::abs(geometry::signed_area(ring)); });
  std::vector<Room> rooms;
  std::vector<geometry::Ring> holes;  // that no smaller outline has taken
  for (geometry::Ring& ring : rings) {
    if (geometry::signed_area(ring) < 0) {
      holes.push_back(std::move(ring));
      continue;
    }
    const auto edges = geometry::edges_of(ring);
    const auto own = std::ranges::partition(
        holes, [&](const geometry::Ring& hole) { return !geometry::encloses(edges, hole[0]); });
    Room room = make_room(std::move(ring), {own.begin(), own.end()}, 1);
    holes.erase(own.begin(), own.end());
    effort.spend((5 * shell.triangles.size() + room.walls().size()) * (10 + room.walls().size()));
    const scan::Scan part = part_over(shell, room);
    geometry::Bounds heights;
    for (const scan::Triangle& triangle : part.triangles) {
      for (const Vec3 corner : part.corners(triangle)) heights.include({corner.z, 0});
    }
    room = make_room(room.outline, room.holes, heights.size().x, heights.low.x);
    fill_beyond(room, part);
    rooms.push_back(std::move(room));
  }
  if (rooms.empty()) throw base::InputError("it has no floor");
  std::ranges::reverse(rooms);
  return rooms;
}

void add_spaces(Layout& layout, const scan::Labels& labels, const ScanFrame& frame) {
  scan::Effort effort(2'000'000'000);
  std::set<std::string> taken;
  for (const auto& [stem, given] : labels.spaces) {
    layout.warnings.insert(layout.warnings.end(), given.notes.begin(), given.notes.end());
    if (given.triangles.empty()) continue;
    scan::Scan shell = given;
    for (Vec3& vertex : shell.vertices) vertex = frame.to_room(vertex);
    std::vector<Room> rooms;
    try {
      rooms = rooms_of(shell, effort);
    } catch (const base::InputError& error) {
      effort.spend(0);  // If the effort is what ran out, this ends the reading.
      layout.warnings.push_back(
          fmt::format("The space {} was left out: {}.", base::in_quotes(stem), error.what()));
    }
    if (rooms.size() > 1) {
      layout.warnings.push_back(fmt::format("The space {} has {} separate parts, each now a space.",
                                            base::in_quotes(stem), rooms.size()));
    }
    for (Room& room : rooms) {
      if (layout.spaces.size() == max_spaces)
        throw base::InputError("the model has over {} spaces; export fewer storeys", max_spaces);
      std::string name = stem;
      for (int k = 2; !taken.insert(name).second; ++k) name = fmt::format("{} {}", stem, k);
      layout.spaces.push_back({std::move(name), std::move(room)});
    }
  }
}

/// The length of the unit that was given, for `what`, which has z up.
std::optional<double> given_metres(const ScanOptions& options, std::string_view what) {
  if (options.up && options.up != Axis::z) {
    throw base::InputError("{} has z up, and {} was given; leave that out", what,
                           axis_names[*options.up]);
  }
  return options.metres();
}

Layout layout_of_labels(const scan::Labels& labels) {
  const ScanFrame frame = stated_frame(labels.spaces.at(0).shell.stated).value();
  Layout layout{.frame = frame};
  add_spaces(layout, labels, frame);
  if (layout.spaces.empty())
    throw base::InputError("none of its spaces can be read. {}", layout.warnings.back());
  add_modelled_doorways(layout, labels.openings);
  std::ranges::copy(doorway_warnings(layout, "Add any door that the model lacks."),
                    std::back_inserter(layout.warnings));
  return layout;
}

}  // namespace

Layout layout_of_ifc(std::string_view bytes, const ScanOptions& options) {
  return layout_of_labels(scan::parse_ifc_labels(bytes, given_metres(options, "an IFC model")));
}

Layout layout_of_dxf(std::string_view bytes, const ScanOptions& options) {
  return layout_of_labels(scan::parse_dxf_labels(bytes, given_metres(options, "a DXF plan")));
}

}  // namespace airlens::room
