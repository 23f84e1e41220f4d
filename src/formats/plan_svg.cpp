#include "formats/plan_svg.hpp"

#include <numbers>

#include "formats/footprint.hpp"
#include "formats/markup.hpp"
#include "formats/plan_labels.hpp"

namespace airlens::formats {
namespace {

// The sheet, in pixels.
constexpr double sheet_width = 900;
constexpr double frame_left = 84;
constexpr double frame_right = sheet_width - 28;
constexpr double frame_top = 84;
constexpr double label_margin = 62;  ///< between the room and the frame
constexpr double tallest_room = 620;
constexpr double letter_width = 7.7;  ///< of a digit in a wide sans-serif face

constexpr std::string_view ink = "#1f2933";
constexpr std::string_view faint_ink = "#66727f";
constexpr std::string_view inferred_ink = "#d9600b";
constexpr std::string_view furniture_grey = "#d3d6da";
constexpr std::string_view pillar_grey = "#7b8794";

/// From the room frame to the sheet.
struct Sheet {
  explicit Sheet(const room::Room& room) {
    const geometry::Bounds bounds = geometry::bounds_of(room.outline);
    scale = std::min((frame_right - frame_left - 2 * label_margin) / bounds.size().x,
                     tallest_room / bounds.size().y);
    frame = {{frame_left, frame_top},
             {frame_right, frame_top + std::round(scale * bounds.size().y) + 2 * label_margin}};
    centre = bounds.centre();
  }

  Vec2 operator()(Vec2 point) const {
    return frame.centre() + scale * Vec2{point.x - centre.x, centre.y - point.y};
  }
  geometry::Segment operator()(const geometry::Segment& wall) const {
    return {(*this)(wall.from), (*this)(wall.to)};
  }

  /// The shortest of 1, 2, 5, 10... m that is drawn at least `pixels` long.
  double round_length(double pixels) const {
    const double decade = std::pow(10, std::floor(std::log10(pixels / scale)));
    for (const double step : {1, 2, 5}) {
      if (step * decade * scale >= pixels) return step * decade;
    }
    return 10 * decade;
  }

  double scale = 1;  ///< pixels in a metre
  geometry::Bounds frame;
  Vec2 centre;  ///< of the room, m
};

std::string text_at(Vec2 at, std::string_view xml, std::string_view attributes = "") {
  return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", at.x, at.y, attributes, xml);
}

std::string line(Vec2 from, Vec2 to) {
  return fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
}

std::string loop(const Sheet& sheet, const geometry::Ring& ring) {
  std::string data;
  for (const Vec2 corner : ring) {
    data +=
        fmt::format("{}{:.1f} {:.1f}", data.empty() ? 'M' : 'L', sheet(corner).x, sheet(corner).y);
  }
  return data + 'Z';
}

std::string stroke(std::string_view data, std::string_view colour, double width,
                   std::string_view attributes = "") {
  if (data.empty()) return "";
  return fmt::format("<path fill='none' stroke='{}' stroke-width='{}' {} d='{}'/>\n", colour, width,
                     attributes, data);
}

std::string fill(std::string_view data, std::string_view colour, std::string_view attributes = "") {
  if (data.empty()) return "";
  return fmt::format("<path fill='{}' {} d='{}'/>\n", colour, attributes, data);
}

std::string inferred_stroke(std::string_view data) {
  // White goes first, to hide the solid outline in the gaps between the dashes.
  return stroke(data, "#fff", 4.5) + stroke(data, inferred_ink, 3.5, "stroke-dasharray='9 5'");
}

/// A grid at round coordinates of the room frame, numbered along the left and lower edges.
std::string draw_axes(const Sheet& sheet) {
  const geometry::Bounds& frame = sheet.frame;
  const Vec2 reach = frame.size() / (2 * sheet.scale);
  const bool long_numbers = norm(sheet.centre) > 1000;
  const double step = sheet.round_length(long_numbers ? 80 : 45);
  std::string grid;
  std::string numbers;
  const auto each_line = [&](double middle, double half, const auto& draw) {
    const double first = std::ceil((middle - half) / step);
    for (int i = 0; i < 100 && (first + i) * step <= middle + half; ++i) {
      draw((first + i) * step + 0.0);
    }
  };
  each_line(sheet.centre.x, reach.x, [&](double x) {
    const double at = sheet(Vec2{x, 0}).x;
    grid += line({at, frame.low.y}, {at, frame.high.y});
    numbers += text_at({at, frame.high.y + 16}, fmt::format("{:.10g}", x), "text-anchor='middle'");
  });
  each_line(sheet.centre.y, reach.y, [&](double y) {
    const double at = sheet(Vec2{0, y}).y;
    grid += line({frame.low.x, at}, {frame.high.x, at});
    numbers += text_at({frame.low.x - 7, at + 4}, fmt::format("{:.10g}", y), "text-anchor='end'");
  });
  const Vec2 corner{frame.low.x, frame.high.y};
  const std::string arrows = fmt::format("M{} {}l-4 9h8zM{} {}l-9 -4v8z", frame.low.x,
                                         frame.low.y - 6, frame.high.x + 6, frame.high.y);
  numbers += text_at({frame.high.x + 6, frame.high.y - 10}, "x (m)", "text-anchor='end'") +
             text_at({frame.low.x + 10, frame.low.y + 3}, "y (m)");
  return stroke(grid, "#edf0f3", 1) +
         stroke(line(corner, frame.low) + line(corner, frame.high), faint_ink, 1) +
         fill(arrows, faint_ink) +
         fmt::format("<g font-size='11' fill='{}'>\n{}</g>\n", faint_ink, numbers);
}

std::string draw_furniture(const Sheet& sheet, const room::Room& room, bool outdoors) {
  // Cells of under 4 cm would show the gaps between a cloud's points.
  const double cell = std::max(2 / sheet.scale, room.furniture.triangles.empty() ? 0.04 : 0.02);
  std::string data;
  for (const geometry::Bounds& rectangle : furniture_footprint(room, cell, outdoors)) {
    const Vec2 low = sheet(rectangle.low);
    const Vec2 high = sheet(rectangle.high);
    data +=
        fmt::format("M{:.0f} {:.0f}H{:.0f}V{:.0f}H{:.0f}z", low.x, low.y, high.x, high.y, low.x);
  }
  return fill(data, furniture_grey, "class='furniture'");
}

std::string draw_walls(const Sheet& sheet, const room::Room& room) {
  std::string pillars;
  for (const geometry::Ring& hole : room.holes) pillars += loop(sheet, hole);
  std::string inferred;
  for (const geometry::Segment& wall : room.inferred_walls) {
    inferred += line(sheet(wall.from), sheet(wall.to));
  }
  return fill(pillars, pillar_grey) + stroke(pillars, ink, 2) +
         stroke(loop(sheet, room.outline), ink, 3.5) + inferred_stroke(inferred);
}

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

std::string draw_legend(const Sheet& sheet, const room::Room& room, bool furnished, bool outdoors) {
  Vec2 at{frame_left, sheet.frame.high.y + 52};
  std::string svg;
  const auto sample = [&] { return line(at, at + Vec2{23, 0}); };
  const auto add = [&](const std::string& drawing, std::string_view name) {
    svg += drawing + text_at(at + Vec2{30, 4.5}, name);
    at.x += 54 + 6.8 * static_cast<double>(name.size());
  };
  add(stroke(sample(), ink, 3.5), outdoors ? "Edge of the air, length in m" : "Wall, length in m");
  if (!room.inferred_walls.empty()) add(inferred_stroke(sample()), "Inferred wall");
  if (!room.holes.empty()) add(stroke(sample(), pillar_grey, 13), "Pillar");
  if (furnished) add(stroke(sample(), furniture_grey, 13), outdoors ? "Buildings" : "Furniture");

  const double metres = sheet.round_length(60);
  const Vec2 right{frame_right, at.y + 4};
  const Vec2 left = right - Vec2{metres * sheet.scale, 0};
  const Vec2 tick{0, 6};
  return svg +
         stroke(line(left, right) + line(left, left - tick) + line(right, right - tick), ink, 1.5,
                "stroke-linecap='square'") +
         text_at(0.5 * (left + right) - tick, fmt::format("{:g} m", metres),
                 "text-anchor='middle'");
}

}  // namespace

std::string format_plan_svg(const model::Site& site, std::string_view title,
                            const PlanOverlay& overlay) {
  const bool outdoors = !site.is_enclosed();
  const room::Room& room = site.room;
  const Sheet sheet(room);
  const std::string_view usual_title = outdoors ? "Site plan" : "Floor plan";
  const std::string heading = escaped(title.empty() ? usual_title : title, 64);
  const std::string figures =
      fmt::format("{} area {:.2f} m\u00B2 \u00B7 height {:.2f} m \u00B7 air volume {:.1f} m\u00B3",
                  outdoors ? "Ground" : "Floor", room.floor_area(), room.height, room.air_volume());
  const std::string furniture = draw_furniture(sheet, room, outdoors);
  std::string svg = fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
      "role='img' font-family='Helvetica, Arial, sans-serif' font-size='{2}' fill='{3}'>\n"
      "<title>{4}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n",
      sheet_width, sheet.frame.high.y + 80, LabelPlacer::text_height, ink, heading);
  svg += text_at({frame_left, 34}, heading, "font-size='18' font-weight='bold'");
  svg += text_at({frame_left, 56}, escaped(figures, 200));
  svg += draw_axes(sheet) + furniture + draw_walls(sheet, room) + draw_dimensions(sheet, room);
  if (overlay) svg += overlay(sheet);
  return svg + draw_legend(sheet, room, !furniture.empty(), outdoors) + "</svg>\n";
}

}  // namespace airlens::formats
