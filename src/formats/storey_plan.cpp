#include "formats/storey_plan.hpp"

#include <numeric>

#include "formats/markup.hpp"
#include "formats/plan_sheet.hpp"

namespace airlens::formats {
namespace {

using namespace sheet;

Sheet sheet_for(const model::Building& building) {
  geometry::Bounds bounds;
  for (const auto& site : building.sites) {
    for (const Vec2 corner : site->room.outline) bounds.include(corner);
  }
  return Sheet(bounds);
}

/// The point where a block of text, half as high as wide, is clearest of walls and marks.
Vec2 clearest_point(const room::Room& room, std::span<const Vec2> marks) {
  constexpr int samples = 21;  // each way
  const auto squeezed = [](Vec2 point) { return Vec2{point.x / 2, point.y}; };
  std::vector<geometry::Segment> walls = room.walls();
  for (geometry::Segment& wall : walls) wall = {squeezed(wall.from), squeezed(wall.to)};
  const geometry::Bounds bounds = geometry::bounds_of(room.outline);
  std::pair best(-geometry::Bounds::unbounded, bounds.centre());
  for (int n = 0; n < samples * samples; ++n) {
    const auto [row, column] = std::div(n, samples);
    const Vec2 point =
        bounds.low +
        Vec2{bounds.size().x * (column + 0.5), bounds.size().y * (row + 0.5)} / samples;
    if (!geometry::encloses(walls, squeezed(point))) continue;
    double clearance = geometry::distance(walls, squeezed(point));
    for (const Vec2 mark : marks)
      clearance = std::min(clearance, 0.7 * norm(squeezed(point - mark)));
    clearance -= 0.01 * norm(point - bounds.centre());
    if (clearance > best.first) best = {clearance, point};
  }
  return best.second;
}

std::string draw_caption(const Sheet& sheet, const model::Building& building, std::size_t space,
                         const StoreyNotes& notes) {
  constexpr double leading = 15;
  const room::Room& room = building.room(space);
  const Vec2 size = sheet.scale * geometry::bounds_of(room.outline).size();
  std::vector<std::string> lines =
      notes.lines ? notes.lines(space)
                  : std::vector{fmt::format("{:.2f} m\u00B2", room.floor_area())};
  if (size.x < 60 || size.y < leading * static_cast<double>(lines.size() + 2)) lines.clear();
  Vec2 at = sheet(clearest_point(room, notes.marks)) -
            Vec2{0, leading * static_cast<double>(lines.size()) / 2 - 4};
  std::string svg = text_at(
      at, escaped(building.name(space), 3 + static_cast<std::size_t>(size.x / letter_width)),
      "font-weight='bold'");
  for (const std::string& text : lines)
    svg += text_at(at += Vec2{0, leading}, escaped(text, 40), "font-size='12'");
  return svg;
}

/// A gap in the wall, with a line across it if it is shut.
std::string draw_door(const Sheet& sheet, const model::Link& link, bool is_open) {
  const Vec2 centre = plan(0.5 * (link.at[0] + link.at[1]));
  if (link.is_level()) {
    return stroke(
        loop(sheet, geometry::Bounds{centre - link.size / 2, centre + link.size / 2}.corners()),
        door_ink, 1.5, "stroke-dasharray='4 3'");
  }
  const Vec2 half = link.size.x / 2 * left_of(normalized(plan(link.outward)));
  const std::string data = line(sheet(centre - half), sheet(centre + half));
  return stroke(data, "#fff", 6 + std::round(sheet.scale * norm(link.at[1] - link.at[0]))) +
         stroke(data, door_ink, is_open ? 1.5 : 3, is_open ? "stroke-dasharray='4 3'" : "");
}

double height_of(const Sheet& sheet) { return sheet.frame.high.y + 80; }

}  // namespace

std::vector<std::vector<std::size_t>> storeys_of(const model::Building& building) {
  constexpr double most_step = 1.5;  // m between the floors of one storey
  std::vector<std::size_t> order(building.size());
  std::iota(order.begin(), order.end(), 0);
  const auto floor_of = [&](std::size_t space) { return building.room(space).floor_z; };
  std::ranges::stable_sort(order, {}, floor_of);
  std::vector<std::vector<std::size_t>> storeys;
  for (const std::size_t space : order) {
    if (storeys.empty() || floor_of(space) > floor_of(storeys.back().front()) + most_step)
      storeys.emplace_back();
    storeys.back().push_back(space);
  }
  return storeys;
}

std::string format_storey_svg(const model::Building& building, std::span<const std::size_t> spaces,
                              std::string_view title, const StoreyNotes& notes) {
  const Sheet sheet = sheet_for(building);
  std::string rooms;
  std::string walls;
  std::string doors;
  std::string captions;
  double area = 0;
  for (const std::size_t space : spaces) {
    const room::Room& room = building.room(space);
    area += room.floor_area();
    rooms += draw_furniture(sheet, room, false);
    walls += draw_walls(sheet, room);
    captions += draw_caption(sheet, building, space, notes);
    for (const std::size_t k : building.contents[space].links) {
      const model::Link& link = building.links[k];
      if (link.kind != model::LinkKind::door) continue;
      doors += draw_door(sheet, link,
                         notes.is_open ? notes.is_open(k) : *building.study.doors[link.item].open);
    }
  }
  Legend legend(sheet);
  legend.add_line(ink, 3.5, "Wall");
  if (!doors.empty()) {
    legend.add_line(door_ink, 3, "Shut door or window");
    legend.add(stroke(legend.sample(), door_ink, 1.5, "stroke-dasharray='4 3'"), "Open");
  }
  if (std::ranges::any_of(spaces,
                          [&](std::size_t k) { return !building.room(k).inferred_walls.empty(); }))
    legend.add(inferred_stroke(legend.sample()), "Inferred wall");
  if (!rooms.empty()) legend.add_line(furniture_grey, 13, "Furniture or low roof");
  return open_sheet(height_of(sheet), title,
                    fmt::format("Floor at z = {:.2f} m \u00B7 {:.2f} m\u00B2",
                                std::round(100 * building.room(spaces.front()).floor_z) / 100 + 0.0,
                                area)) +
         draw_axes(sheet) + rooms + walls + doors + (notes.overlay ? notes.overlay(sheet) : "") +
         "<g text-anchor='middle' paint-order='stroke' stroke='#fff' stroke-width='3' "
         "stroke-linejoin='round'>\n" +
         captions + "</g>\n" + legend.with_scale() + "</svg>\n";
}

std::string format_storeys_svg(const model::Building& building, std::string_view title) {
  const double each = height_of(sheet_for(building));
  std::string sheets;
  double top = 0;
  for (const std::vector<std::size_t>& storey : storeys_of(building)) {
    sheets += fmt::format("<g transform='translate(0 {})'>\n{}</g>\n", top,
                          format_storey_svg(building, storey, title));
    top += each;
  }
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} "
      "{1}'>\n{2}</svg>\n",
      sheet_width, top, sheets);
}

}  // namespace airlens::formats
