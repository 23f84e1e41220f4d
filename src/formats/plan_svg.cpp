#include "formats/plan_svg.hpp"

#include <numbers>

#include "formats/markup.hpp"
#include "formats/plan_labels.hpp"
#include "formats/plan_sheet.hpp"
#include "formats/plan_site.hpp"

namespace airlens::formats {
namespace {

using namespace sheet;

struct DimensionLine {
  geometry::Segment wall;  ///< on the sheet
  std::string text;
  bool pillar = false;
};

/// Long walls come first, to get the best places. A pillar has one label for its width and depth.
std::vector<DimensionLine> dimensions_of(const Sheet& sheet, const room::Room& room) {
  std::vector<DimensionLine> list;
  list.reserve(room.outline.size() + room.holes.size());
  for (const geometry::Segment& wall : geometry::edges_of(room.outline)) {
    list.push_back({sheet(wall), fmt::format("{:.2f}", wall.length())});
  }
  for (const geometry::Ring& hole : room.holes) {
    const geometry::Segment side =
        std::ranges::max(geometry::edges_of(hole), {}, &geometry::Segment::length);
    geometry::Bounds bounds;
    for (const Vec2 corner : hole) {
      bounds.include({dot(side.direction(), corner), cross(side.direction(), corner)});
    }
    list.push_back(
        {sheet(side), fmt::format("{:.2f} \u00D7 {:.2f}", bounds.size().x, bounds.size().y), true});
  }
  std::ranges::stable_sort(list, std::greater{},
                           [](const DimensionLine& d) { return d.wall.length(); });
  return list;
}

/// A line with a tick at each end.
std::string dimension_line(const geometry::Segment& span) {
  const auto [from, to] = span;
  const Vec2 tick = 4 * left_of(span.direction());
  return line(from, to) + line(from - tick, from + tick) + line(to - tick, to + tick);
}

std::string draw_dimensions(const Sheet& sheet, const room::Room& room) {
  std::vector<geometry::Segment> walls = room.walls();
  for (geometry::Segment& wall : walls) wall = sheet(wall);
  LabelPlacer placer(std::move(walls), sheet.frame.grown(-8));
  std::string lines;
  std::string labels;
  int omitted = 0;
  for (const auto& [wall, text, pillar] : dimensions_of(sheet, room)) {
    // The sheet's y runs down, which puts the air on the right of each wall.
    const Vec2 outwards = (pillar ? -1 : 1) * left_of(wall.direction());
    const double width = letter_width * static_cast<double>(text.size());
    const auto label = placer.place(wall, outwards, width);
    if (!label) {
      ++omitted;
      continue;
    }
    const Vec2 way = label->centre - wall.middle();
    if (label->adrift) {
      const Vec2 side = (dot(way, outwards) > 0 ? 7 : -7) * outwards;
      lines += line(wall.middle(), label->centre - side);
      placer.avoid({wall.middle(), label->centre - side});
    } else if (!pillar && dot(way, outwards) > 0 && wall.length() >= width) {
      const geometry::Segment span{wall.from + 9 * outwards, wall.to + 9 * outwards};
      lines += dimension_line(span);
      placer.avoid(span);
    }
    labels += fmt::format(
        "<text y='4.5' transform='translate({:.1f} {:.1f}) rotate({:.1f})'>{}</text>\n",
        label->centre.x, label->centre.y,
        std::atan2(label->along.y, label->along.x) * 180 / std::numbers::pi, escaped(text, 40));
  }
  if (omitted > 0) {
    labels += text_at({frame_right, frame_top - 6},
                      fmt::format("Lengths with no room for a label: {}", omitted),
                      "text-anchor='end' font-size='11'");
  }
  return stroke(lines, faint_ink, 0.8) + "<g text-anchor='middle'>\n" + labels + "</g>\n";
}

std::string draw_legend(const Sheet& sheet, const model::Site& site, bool furnished) {
  const room::Room& room = site.room;
  const bool outdoors = !site.is_enclosed();
  Legend legend(sheet);
  legend.add_line(ink, 3.5, outdoors ? "Edge of the view, length in m" : "Wall, length in m");
  if (!room.inferred_walls.empty()) legend.add(inferred_stroke(legend.sample()), "Inferred wall");
  if (!room.holes.empty()) legend.add_line(pillar_grey, 13, "Pillar");
  if (furnished) legend.add_line(furniture_grey, 13, outdoors ? "Buildings" : "Furniture");
  if (const double step = contour_step(room); step > 0)
    legend.add_line(contour_ink, 1, fmt::format("Ground's z, every {:g} m", step));
  return legend.with_scale();
}

}  // namespace

std::string format_plan_svg(const model::Site& site, std::string_view title,
                            const PlanOverlay& overlay) {
  const bool outdoors = !site.is_enclosed();
  const room::Room& room = site.room;
  const Sheet sheet(geometry::bounds_of(room.outline));
  const std::string_view usual_title = outdoors ? "Site plan" : "Floor plan";
  const std::string figures =
      outdoors
          ? fmt::format("Ground shown {:.0f} m\u00B2 \u00B7 tallest building {:.2f} m",
                        room.floor_area(), site.tallest)
          : fmt::format(
                "Floor area {:.2f} m\u00B2 \u00B7 height {:.2f} m \u00B7 air volume {:.1f} m\u00B3",
                room.floor_area(), room.height, room.air_volume());
  const std::string furniture = draw_furniture(sheet, room, outdoors);
  std::string svg =
      open_sheet(sheet.frame.high.y + 80, title.empty() ? usual_title : title, figures);
  svg += draw_axes(sheet) + draw_contours(room, sheet) + furniture + draw_walls(sheet, room) +
         draw_dimensions(sheet, room);
  if (overlay) svg += overlay(sheet);
  return svg + draw_legend(sheet, site, !furniture.empty()) + "</svg>\n";
}

}  // namespace airlens::formats
