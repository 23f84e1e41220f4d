#include "capture/scan/dxf.hpp"

#include <ranges>

#include "base/text.hpp"
#include "capture/scan/dxf_doors.hpp"
#include "capture/scan/space_solids.hpp"

namespace airlens::scan {
namespace {

constexpr std::size_t max_drawn_rooms = 1000;
constexpr double assumed_room_height = 2.5;  // m

void scale_drawing(Drawing& drawing, double factor) {
  for (DrawnPath& path : drawing.paths) {
    for (Vec2& corner : path.corners) corner = factor * corner;
    path.elevation *= factor;
    path.thickness *= factor;
  }
  for (DrawnText& text : drawing.texts) text.point = factor * text.point;
  for (DrawnSwing& swing : drawing.swings) {
    swing.hinge = factor * swing.hinge;
    for (Vec2& end : swing.ends) end = factor * end;
  }
}

/// A drawing often keeps its template's unit, whatever was drawn. `rooms` are smallest first.
std::string note_on_unit(std::span<const DrawnRoom> rooms, double metres, bool is_given) {
  const double largest = rooms.back().area;
  const double median = rooms[rooms.size() / 2].area;
  if (largest > 1e6 || (!is_given && (largest < 2 || median > 2000))) {
    throw base::InputError(
        "with a unit of {:g} m its largest room has {} m2, which is hard to believe; give the unit "
        "that it was drawn in",
        metres, base::rounded(largest));
  }
  return fmt::format(
      "With the {} unit of {:g} m, the largest room has {} m2. If that is wrong, give the unit "
      "that "
      "the plan was drawn in.",
      is_given ? "given" : "file's", metres, base::rounded(largest));
}

std::vector<ModelledSpace> stood_up(std::span<const DrawnRoom> rooms,
                                    std::vector<std::string>& notes, Effort& effort) {
  std::vector<ModelledSpace> spaces;
  std::size_t flat = 0;
  for (const DrawnRoom& room : std::views::reverse(rooms)) {
    // Less is the thickness of a slab or a finish.
    const bool has_height = room.thickness >= 1.5 && room.thickness <= 100;
    if (!has_height) ++flat;
    std::vector<Loop> loops;
    for (const geometry::Ring& ring : room.rings) {
      Loop& loop = loops.emplace_back();
      for (const Vec2 corner : ring) loop.push_back(at_height(corner, room.elevation));
    }
    ModelledSpace& space = spaces.emplace_back(room.name);
    if (space.name.empty()) space.name = fmt::format("room {}", spaces.size());
    space.solid =
        extrusion(loops, {0, 0, has_height ? room.thickness : assumed_room_height}, effort);
    face_outwards(space.solid, effort);
    if (!is_watertight(space.solid)) space.leave_out("its outline is faulty");
  }
  if (flat > 0) {
    notes.insert(notes.begin(),
                 fmt::format("The plan gives no height for {} of its {} rooms, so {:g} m was "
                             "assumed. A lower room has less air, and fills with gas sooner. Set "
                             "each outline's thickness to its room's height.",
                             flat, rooms.size(), assumed_room_height));
  }
  return spaces;
}

}  // namespace

Labels parse_dxf_labels(std::string_view bytes, std::optional<double> metres) {
  Drawing drawing = read_drawing(bytes);
  if (!metres && !drawing.metres)
    throw base::InputError("the plan states no unit of length ($INSUNITS); give the unit");
  const double unit = metres ? *metres : *drawing.metres;
  scale_drawing(drawing, unit);
  Effort effort(1'000'000'000);
  const std::vector<DrawnRoom> rooms = find_drawn_rooms(drawing, effort);
  if (rooms.size() > max_drawn_rooms) {
    throw base::InputError("the plan has {} rooms, and the limit is {}; export a part of it",
                           rooms.size(), max_drawn_rooms);
  }
  drawing.notes.push_back(note_on_unit(rooms, unit, metres.has_value()));
  std::vector<ModelledSpace> spaces = stood_up(rooms, drawing.notes, effort);
  part_overlapping(spaces, effort);
  std::vector<std::string>& notes = spaces[0].notes;
  if (std::ranges::all_of(spaces, [](const ModelledSpace& space) { return space.solid.empty(); }))
    throw base::InputError("none of its rooms can be read. {}", notes.at(0));
  std::vector<LabelledOpening> doors = find_swing_doors(drawing, rooms, effort);
  notes.insert(notes.begin(), drawing.notes.begin(), drawing.notes.end());
  return in_file_units(std::move(spaces), std::move(doors), unit, true);
}

Scan parse_dxf(std::string_view bytes, std::optional<double> metres) {
  Scan scan = seen_from_within(parse_dxf_labels(bytes, metres));
  scan.notes.emplace_back(plan_note);
  return scan;
}

}  // namespace airlens::scan
