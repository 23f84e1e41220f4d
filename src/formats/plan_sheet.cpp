#include "formats/plan_sheet.hpp"

#include <fmt/format.h>

#include "formats/footprint.hpp"
#include "formats/markup.hpp"
#include "formats/plan_labels.hpp"

namespace airlens::formats::sheet {

std::string text_at(Vec2 at, std::string_view xml, std::string_view attributes) {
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
                   std::string_view attributes) {
  if (data.empty()) return "";
  return fmt::format("<path fill='none' stroke='{}' stroke-width='{}' {} d='{}'/>\n", colour, width,
                     attributes, data);
}

std::string fill(std::string_view data, std::string_view colour, std::string_view attributes) {
  if (data.empty()) return "";
  return fmt::format("<path fill='{}' {} d='{}'/>\n", colour, attributes, data);
}

std::string inferred_stroke(std::string_view data) {
  // White goes first, to hide the solid outline in the gaps between the dashes.
  return stroke(data, "#fff", 4.5) + stroke(data, inferred_ink, 3.5, "stroke-dasharray='9 5'");
}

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

std::string open_sheet(double height, std::string_view title, std::string_view figures) {
  const std::string heading = escaped(title, 64);
  return fmt::format(
             "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} "
             "{1}' "
             "role='img' font-family='Helvetica, Arial, sans-serif' font-size='{2}' fill='{3}'>\n"
             "<title>{4}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n",
             sheet_width, height, LabelPlacer::text_height, ink, heading) +
         text_at({frame_left, 34}, heading, "font-size='18' font-weight='bold'") +
         text_at({frame_left, 56}, escaped(figures, 200));
}

void Legend::add(std::string_view drawing, std::string_view name) {
  svg_.append(drawing).append(text_at(at_ + Vec2{30, 4.5}, name));
  at_.x += 54 + 6.8 * static_cast<double>(name.size());
}

std::string Legend::with_scale() const {
  const double metres = sheet_.round_length(60);
  const Vec2 right{frame_right, at_.y + 4};
  const Vec2 left = right - Vec2{metres * sheet_.scale, 0};
  const Vec2 tick{0, 6};
  return svg_ +
         stroke(line(left, right) + line(left, left - tick) + line(right, right - tick), ink, 1.5,
                "stroke-linecap='square'") +
         text_at(0.5 * (left + right) - tick, fmt::format("{:g} m", metres),
                 "text-anchor='middle'");
}

}  // namespace airlens::formats::sheet
