// Which outlines of a drawing are rooms.
#pragma once

#include "capture/scan/dxf_drawing.hpp"
#include "capture/scan/effort.hpp"

namespace airlens::scan {

/// In metres.
struct DrawnRoom {
  std::string name;                      ///< may be empty
  std::vector<geometry::Ring> rings;     ///< its outline, then any holes
  std::vector<geometry::Segment> edges;  ///< of the outline
  geometry::Bounds bounds;
  double area = 0;  ///< of the outline
  double elevation = 0;
  double thickness = 0;

  bool holds(Vec2 point, Effort& effort) const;
};

/// The closed outlines on layers that are named for rooms. Without such layers, those that hold a
/// text, if the drawing has little else. The drawing must be in metres, and gets notes on what was
/// chosen and left out. One with no rooms is an InputError.
std::vector<DrawnRoom> find_drawn_rooms(Drawing& drawing, Effort& effort);

}  // namespace airlens::scan
