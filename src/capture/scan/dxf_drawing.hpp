// The model space of a DXF file as seen from above, with its blocks placed, in the file's unit.
// It is read through dxflib, which is optional.
#pragma once

#include "capture/scan/dxf_words.hpp"
#include "geometry/polygon.hpp"

namespace airlens::scan {

/// A line, an arc, a circle or a polyline. Arcs are chords of 5 degrees.
struct DrawnPath {
  DrawnRole role = DrawnRole::unknown;
  std::size_t layer = 0;
  std::vector<Vec2> corners;  ///< none for a shape that is not read, such as a hatch
  bool is_closed = false;     ///< the first corner is then not repeated
  bool is_hidden = false;     ///< its layer is off or frozen
  double elevation = 0;
  double thickness = 0;  ///< upwards
};

struct DrawnText {
  DrawnRole role = DrawnRole::unknown;
  std::string words;  ///< its first line, in UTF-8
  Vec3 point;
  double size = 0;
};

/// About a quarter of a circle, which may be the swing of a door.
struct DrawnSwing {
  DrawnRole role = DrawnRole::unknown;
  Vec3 hinge;
  std::array<Vec2, 2> ends;
};

struct Drawing {
  std::optional<double> metres;  ///< in its unit
  std::vector<std::string> layers;
  std::vector<DrawnPath> paths;
  std::vector<DrawnText> texts;
  std::vector<DrawnSwing> swings;
  std::vector<std::string> notes;
};

bool has_dxflib();

Drawing read_drawing(std::string_view bytes);

}  // namespace airlens::scan
