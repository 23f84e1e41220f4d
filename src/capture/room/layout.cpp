#include "capture/room/layout.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/files.hpp"
#include "capture/room/drawn_doors.hpp"
#include "capture/room/gaps.hpp"
#include "capture/room/hatches.hpp"
#include "capture/room/joining.hpp"
#include "capture/room/layout_warnings.hpp"
#include "capture/room/modelled_spaces.hpp"
#include "capture/scan/dxf.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/ifc.hpp"
#include "capture/scan/recognise.hpp"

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

/// Adds those of `others` that are not known yet, without their names. Returns how many.
std::size_t add_doorways(std::vector<Doorway>& doorways, std::vector<Doorway> others) {
  std::erase_if(others, [&](const Doorway& other) {
    return std::ranges::any_of(doorways, [&](const Doorway& old) {
      return old.from == other.from && old.to == other.to &&
             norm(plan(old.centre - other.centre)) < (old.size.x + other.size.x) / 2 - 0.1 &&
             std::abs(old.centre.z - other.centre.z) < (old.size.y + other.size.y) / 2;
    });
  });
  for (Doorway& other : others) other.name.clear();
  std::ranges::copy(others, std::back_inserter(doorways));
  return others.size();
}

/// Between two spaces, and of the size that people give doors.
bool is_usual_door(const Doorway& doorway) {
  const Vec2 size = doorway.size;
  return doorway.to && doorway.kind == scan::OpeningKind::door && size.x > 0.55 && size.x < 1.6 &&
         size.y > 1.85 && size.y < 2.3;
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
  std::vector<Doorway> borders = join_spaces(layout.spaces, labels.borders, survey.frame);
  std::erase_if(borders, [](const Doorway& border) { return !border.to; });
  add_doorways(doorways, std::move(borders));
  if (add_doorways(doorways, find_hatches(layout.spaces, survey.cloud)) > 0) {
    layout.warnings.emplace_back(
        "Holes above the floor in walls between spaces were taken for shut windows, since a scan "
        "does not show glass. Open any that has none.");
  }
  add_doorways(doorways, find_inner_gaps(layout.spaces, survey.cloud, layout.warnings));
  if (!labels.openings.empty()) return;
  add_doorways(doorways, find_outer_doors(layout.spaces, survey.cloud));
  // A model that has gaps for doors has faces of their size wherever it was cut at their height.
  if (std::ranges::any_of(doorways, is_usual_door)) return;
  const auto drawn = find_drawn_doors(survey.surface, layout.spaces);
  if (add_doorways(doorways, join_spaces(layout.spaces, drawn, {})) > 0) {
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
                        "along x and y, and let air through only {:.1f} m2.",
                        layout.spaces[to].name, well.area, layout.spaces[from].name,
                        well.area - well.lost_area));
      }
    }
  }
}

/// A small space with no way in is a duct or a cupboard. And bare floor with little wall round it
/// is only the corner of a rectangle laid under all rooms, if nothing leads there or if the file
/// marks its rooms and not this.
void drop_false_spaces(FoundSpaces& found, const Survey& survey, const scan::Labels& labels) {
  double largest = 0;
  for (const FoundSpace& space : found.spaces) largest = std::max(largest, space.room.floor_area());
  const auto is_small = [](const FoundSpace& space) { return space.room.floor_area() < 1.5; };
  const auto is_bare = [](const FoundSpace& space) {
    return space.wall_share < 0.7 && space.room.furniture.triangles.empty();
  };
  if (std::ranges::none_of(found.spaces, is_small) && std::ranges::none_of(found.spaces, is_bare))
    return;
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
    const bool is_cupboard = !has_way_in && is_small(found.spaces[k]);
    const bool is_margin =
        is_bare(found.spaces[k]) &&
        (!labels.spots.empty() || (!has_way_in && room.floor_area() < largest / 2));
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

/// What lies behind them was not scanned. It may be another room, for which outdoor air would be
/// too favourable.
void shut_outer(std::span<Doorway> doorways) {
  for (Doorway& doorway : doorways) doorway.is_open = doorway.is_open && doorway.to;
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
  warn(coarse_sampling_warning(survey.cloud.spacing));
  for (std::size_t k = 0; k < layout.spaces.size(); ++k) {
    forget_doorways_in(layout.spaces[k].room, k, layout.doorways);
    warn(inferred_sides_warning(layout.spaces[k], found.spaces[k].wall_share));
  }
  std::ranges::copy(space_warnings(layout.spaces, found.spaces),
                    std::back_inserter(layout.warnings));
  warn(stray_floor_warning(found.strays));
  std::ranges::copy(doorway_warnings(layout), std::back_inserter(layout.warnings));
  warn(survey.doubt());
  shut_outer(layout.doorways);
  return layout;
}

/// 2 if it has doors of a usual size, 1 if it has several rooms and all are of a usual height.
int usualness(const Layout& layout) {
  if (std::ranges::any_of(layout.doorways, is_usual_door)) return 2;
  const auto is_usual = [](const Space& space) {
    return space.room.height > 2.2 && space.room.height < 3.4;
  };
  return layout.spaces.size() > 1 && std::ranges::all_of(layout.spaces, is_usual) ? 1 : 0;
}

/// An empty building stands as well on its side, or in feet, until its rooms and doors are known.
Layout most_usual(Layout best, std::span<const ScanFrame> rivals, const scan::Scan& scan,
                  const base::Progress& progress) {
  constexpr std::size_t max_trials = 3;
  std::set<std::pair<std::optional<Axis>, LengthUnit>> tried;
  for (const ScanFrame& frame : rivals) {
    if (usualness(best) == 2 || tried.size() == max_trials) break;
    const std::optional<Axis> up = frame.up_axis();
    if ((up != Axis::y && up != Axis::z) || !tried.emplace(up, frame.unit).second) continue;
    Layout other;
    try {
      examine(scan, {up, frame.unit}, Scope::building, progress,
              [&](const Survey& survey) { other = layout_of_scan(survey, {}, progress); });
    } catch (const base::InputError&) {
      continue;
    }
    if (usualness(other) <= usualness(best)) continue;
    best = std::move(other);
    best.warnings.insert(
        best.warnings.begin(),
        fmt::format(
            "Up was guessed to be {} and the unit {}, which gives the rooms or doors a usual size. "
            "Give `up` and `unit` to be sure.",
            frame.up_name(), unit_names[frame.unit]));
  }
  return best;
}

Layout search_scan(const scan::Scan& scan, const scan::Labels& labels, const ScanOptions& options,
                   const base::Progress& progress) {
  Layout layout;
  std::vector<ScanFrame> rivals;
  examine(scan, options, Scope::building, progress, [&](const Survey& survey) {
    layout = layout_of_scan(survey, labels, progress);
    rivals = survey.rivals;
  });
  if (!labels.openings.empty() || !labels.spots.empty()) return layout;
  return most_usual(std::move(layout), rivals, scan, progress);
}

}  // namespace

Layout read_layout(const std::filesystem::path& file, const ScanOptions& options,
                   const base::Progress& progress) {
  return base::in_context(file.string(), [&] {
    scan::Scan scan;
    scan::Labels labels;
    {
      const std::string bytes = base::read_file(file, scan::max_scan_bytes);
      const auto format = scan::format_of(bytes, file);
      if (format == scan::Format::ifc) return layout_of_ifc(bytes, options);
      if (format == scan::Format::dxf) return layout_of_dxf(bytes, options);
      scan = scan::parse_scan(bytes, file);
      labels = scan::parse_labels(bytes, file);
    }
    Layout layout = search_scan(scan, labels, options, progress);
    progress.report("room", 1);
    return layout;
  });
}

std::vector<Doorway> parse_doorways(std::string_view bytes, const std::filesystem::path& file,
                                    const Room& room, const ScanFrame& frame) {
  const auto format = scan::format_of(bytes, file);
  const double metres = metres_per(frame.unit) * frame.stretch.x;
  const scan::Labels labels = format == scan::Format::ifc   ? scan::parse_ifc_labels(bytes, metres)
                              : format == scan::Format::dxf ? scan::parse_dxf_labels(bytes, metres)
                                                            : scan::parse_labels(bytes, file);
  const std::array spaces{Space{"", room}};
  std::vector<Doorway> doorways = join_spaces(spaces, labels.openings, frame);
  shut_outer(doorways);
  return doorways;
}

std::vector<Doorway> read_doorways(const std::filesystem::path& file, const Room& room,
                                   const ScanFrame& frame) {
  return base::in_context(file.string(), [&] {
    return parse_doorways(base::read_file(file, scan::max_scan_bytes), file, room, frame);
  });
}

}  // namespace airlens::room
