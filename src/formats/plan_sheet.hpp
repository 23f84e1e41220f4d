// What all floor plans are drawn with. Lengths are pixels of the sheet, with y down.
#pragma once

#include <string>
#include <string_view>

#include "capture/room/room.hpp"

namespace airlens::formats::sheet {

inline constexpr double sheet_width = 900;
inline constexpr double frame_left = 84;
inline constexpr double frame_right = sheet_width - 28;
inline constexpr double frame_top = 84;
inline constexpr double label_margin = 62;  ///< between the room and the frame
inline constexpr double tallest_room = 620;
inline constexpr double letter_width = 7.7;  ///< of a digit in a wide sans-serif face

inline constexpr std::string_view ink = "#1f2933";
inline constexpr std::string_view faint_ink = "#66727f";
inline constexpr std::string_view inferred_ink = "#d9600b";
inline constexpr std::string_view furniture_grey = "#d3d6da";
inline constexpr std::string_view pillar_grey = "#7b8794";
inline constexpr std::string_view door_ink = "#0b8577";

/// From the room frame to the sheet.
struct Sheet {
  explicit Sheet(const geometry::Bounds& bounds) {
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

std::string text_at(Vec2 at, std::string_view xml, std::string_view attributes = "");

/// Path data.
std::string line(Vec2 from, Vec2 to);
std::string loop(const Sheet& sheet, const geometry::Ring& ring);

/// These are empty if their `data` is.
std::string stroke(std::string_view data, std::string_view colour, double width,
                   std::string_view attributes = "");
std::string fill(std::string_view data, std::string_view colour, std::string_view attributes = "");
std::string inferred_stroke(std::string_view data);

/// The start of the `<svg>` element, with its two lines of heading, which may be a user's text.
std::string open_sheet(double height, std::string_view title, std::string_view figures);

/// A grid at round coordinates of the room frame, numbered along the left and lower edges.
std::string draw_axes(const Sheet& sheet);
std::string draw_furniture(const Sheet& sheet, const room::Room& room, bool outdoors);
std::string draw_walls(const Sheet& sheet, const room::Room& room);

/// The row under the frame.
class Legend {
 public:
  explicit Legend(const Sheet& sheet) : sheet_(sheet), at_{frame_left, sheet.frame.high.y + 52} {}

  /// The path for the next entry's drawing.
  std::string sample() const { return line(at_, at_ + Vec2{23, 0}); }
  void add(std::string_view drawing, std::string_view name);
  void add_line(std::string_view colour, double width, std::string_view name) {
    add(stroke(sample(), colour, width), name);
  }
  std::string with_scale() const;

 private:
  Sheet sheet_;
  Vec2 at_;
  std::string svg_;
};

}  // namespace airlens::formats::sheet
