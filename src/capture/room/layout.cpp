#include "capture/room/layout.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/files.hpp"
#include "capture/room/drawn_doors.hpp"
#include "capture/room/gaps.hpp"
#include "capture/room/joining.hpp"
#include "capture/room/layout_warnings.hpp"
#include "capture/scan/formats.hpp"

namespace airlens::room {
namespace {

std::vector<Space> spaces_of(std::span<const FoundSpace> found) {
  std::vector<Space> spaces;
  for (const FoundSpace& space : found) spaces.push_back({"", space.room});
  return spaces;
}

bool holds_spot(const Room& room, const scan::LabelledSpot& spot, const ScanFrame& frame) {
  const Vec3 point = frame.to_room(spot.point);
  return point.z > room.floor_z - 0.1 && point.z < room.ceiling_z() - 0.1 &&
         geometry::encloses(geometry::edges_of(room.outline), plan(point));
}

/// After the labelled spots in them, and numbered where that leaves two of one name.
void name_spaces(std::span<Space> spaces, const scan::Labels& labels, const ScanFrame& frame) {
  std::map<std::string, int> totals;
  for (Space& space : spaces) {
    std::set<std::string> uses;
    for (const scan::LabelledSpot& spot : labels.spots) {
      if (!spot.name.empty() && holds_spot(space.room, spot, frame)) uses.insert(spot.name);
    }
    space.name = uses.empty() ? "room" : fmt::format("{}", fmt::join(uses, " and "));
    ++totals[space.name];
  }
  std::set<std::string> taken;
  for (const auto& [name, total] : totals) taken.insert(name);
  std::map<std::string, int> counts;
  for (Space& space : spaces) {
    const std::string stem = space.name;
    if (totals[stem] == 1 && stem != "room") continue;
    while (!taken.insert(space.name).second)
      space.name = fmt::format("{} {}", stem, ++counts[stem]);
  }
}

/// Adds those of `others` that are not known yet, without their names.
void add_doorways(std::vector<Doorway>& doorways, std::vector<Doorway> others) {
  std::erase_if(others, [&](const Doorway& other) {
    return std::ranges::any_of(doorways, [&](const Doorway& old) {
      return old.from == other.from && old.to == other.to &&
             old.kind != scan::OpeningKind::window &&
             norm(plan(old.centre - other.centre)) < (old.size.x + other.size.x) / 2 + 0.05;
    });
  });
  for (Doorway& other : others) {
    other.name.clear();
    doorways.push_back(std::move(other));
  }
}

/// What the file labels comes first, and the scan adds only what that leaves out.
void add_wall_doorways(Layout& layout, const Survey& survey, const scan::Labels& labels) {
  std::vector<Doorway>& doorways = layout.doorways;
  doorways = join_spaces(layout.spaces, labels.openings, survey.frame);
  if (const std::size_t lost = labels.openings.size() - doorways.size(); lost > 0) {
    layout.warnings.push_back(fmt::format(
        "Of the file's {} doors, windows and openings, {} were left out: they repeat another, or "
        "are in no wall that bounds a space.",
        labels.openings.size(), lost));
  }
  add_doorways(doorways, find_inner_gaps(layout.spaces, survey.cloud, layout.warnings));
  if (!labels.openings.empty()) return;
  add_doorways(doorways, find_outer_doors(layout.spaces, survey.cloud));
  const std::size_t gaps = doorways.size();
  add_doorways(doorways,
               join_spaces(layout.spaces, find_drawn_doors(survey.surface, layout.spaces), {}));
  if (doorways.size() > gaps) {
    layout.warnings.emplace_back(
        "Faces of a door's size in the model's walls were taken for doors, and those between "
        "spaces as open. Check them.");
  }
}

void add_stairwells(Layout& layout, std::span<const FoundSpace> found) {
  for (std::size_t from = 0; from < found.size(); ++from) {
    for (const FloorHole& hole : found[from].holes_above) {
      for (std::size_t to = 0; to < found.size(); ++to) {
        Stairwell well = stairwell_in(hole, found[from].room, found[to].room);
        for (Doorway& doorway : well.doorways) {
          doorway.from = std::min(from, to);
 doorway.to = std::max(from, to);
          layout.doorways.push_back(doorway);
        }
        if (well.lost_area <= 0.2 * well.area) continue;
        layout.warnings.push_back(
            fmt::format("{}: {:.1f} m2 of its floor is open to {}, but stairwells are rectangles "
                        "along x and y, "
                        "and let air through only {:.1f} m2.",
                        layout.spaces[to].name, well.area, layout.spaces[from].name,
                        well.area - well.lost_area));
      }
    }
  }
}

/// A small space with no way in is a duct or a cupboard. And where a file marks its rooms, floor
/// with no mark and little wall round it is only the corner of a rectangle laid under them all.
void drop_false_spaces(FoundSpaces& found, const Survey& survey, const scan::Labels& labels) {
  constexpr double largest_cupboard = 1.5;  // m2
  Layout draft{spaces_of(found.spaces)};
  add_wall_doorways(draft, survey, labels);
  add_stairwells(draft, found.spaces);
  std::vector<FoundSpace> kept;
  std::vector<StrayFloor> dropped;
  for (std::size_t k = 0; k < found.spaces.size(); ++k) {
    const Room& room = found.spaces[k].room;
    const bool has_way_in = std::ranges::any_of(draft.doorways, [&](const Doorway& doorway) {
      return doorway.from == k || doorway.to == k;
    });
    const bool is_marked = std::ranges::any_of(
        labels.spots, [&](const auto& spot) { return holds_spot(room, spot, survey.frame); });
    const bool is_cupboard = !has_way_in && room.floor_area() < largest_cupboard;
    const bool is_margin = !labels.spots.empty() && found.spaces[k].wall_share < 0.7 &&
                           room.furniture.triangles.empty();
    if (is_marked || !(is_cupboard || is_margin)) {
      kept.push_back(found.spaces[k]);
    } else {
      dropped.push_back(
          {at_height(geometry::centroid(room.outline), room.floor_z), room.floor_area()});
    }
  }
  if (kept.empty()) return;
  found.spaces = std::move(kept);
  found.strays.insert(found.strays.begin(), dropped.begin(), dropped.end());
}

/// A stretch with no wall on it is not in doubt if doorways fill it.
void forget_doorways_in(Room& room, std::size_t space, std::span<const Doorway> doorways) {
  std::erase_if(room.inferred_walls, [&](const geometry::Segment& stretch) {
    double left = stretch.length();
    for (const Doorway& doorway : doorways) {
      if (!doorway.is_level && (doorway.from == space || doorway.to == space) &&
          stretch.distance(plan(doorway.centre)) < thickest_wall / 2 + 0.05) {
        left -= doorway.size.x;
      }
    }
    return left < 0.4;
  });
}

Layout layout_of_scan(const Survey& survey, const scan::Labels& labels,
                      const base::Progress& progress) {
  FoundSpaces found = find_spaces(survey, progress);
  drop_false_spaces(found, survey, labels);
  progress.check();
  Layout layout{
      .spaces = spaces_of(found.spaces), .frame = survey.frame, .warnings = survey.warnings};
  name_spaces(layout.spaces, labels, survey.frame);
  add_wall_doorways(layout, survey, labels);
  add_stairwells(layout, found.spaces);
  name_doorways(layout.doorways, layout.spaces);
  const auto warn = [&](const std::optional<std::string>& warning) {
    if (warning) layout.warnings.push_back(*warning);
  };
  for (std::size_t k = 0; k < layout.spaces.size(); ++k) {
    Space& space = layout.spaces[k];
    forget_doorways_in(space.room, k, layout.doorways);
    warn(inferred_sides_warning(space, found.spaces[k].wall_share));
    for (const std::string& warning : found.spaces[k].warnings) warn(space.name + ": " + warning);
  }
  warn(stray_floor_warning(found.strays));
  std::ranges::copy(doorway_warnings(layout), std::back_inserter(layout.warnings));
  warn(survey.doubt());
  return layout;
}

}  // namespace

Layout read_layout(const std::filesystem::path& file, const ScanOptions& options,
                   const base::Progress& progress) {
  return base::in_context(file.string(), [&] {
    scan::Scan scan;
    scan::Labels labels;
    {
      const std::string bytes = base::read_file(file, scan::max_scan_bytes);
      scan = scan::parse_scan(bytes, file);
      labels = scan::parse_labels(bytes, file);
    }
    Layout layout;
    examine(std::move(scan), options, progress,
            [&](const Survey& survey) { layout = layout_of_scan(survey, labels, progress); });
    progress.report("room", 1);
    return layout;
  });
}

std::vector<Doorway> read_doorways(const std::filesystem::path& file, const Room& room,
                                   const ScanFrame& frame) {
  return base::in_context(file.string(), [&] {
    const scan::Labels labels =
        scan::parse_labels(base::read_file(file, scan::max_scan_bytes), file);
    const std::array spaces{Space{"", room}};
    return join_spaces(spaces, labels.openings, frame);
  });
}

}  // namespace airlens::room
