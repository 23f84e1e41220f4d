// Vents, sources, occupants and probes as symbols on a drawing.
#pragma once

#include <functional>

#include "fields/result.hpp"
#include "model/building.hpp"
#include "report/html.hpp"
#include "report/svg.hpp"

namespace airlens::report {

enum class MarkKind : std::uint8_t {
  inflow,
  outflow,
  opening,
  source,
  occupant,
  probe,
  stack,
  intake
};

struct Mark {
  MarkKind kind = MarkKind::probe;
  std::string name;  ///< as in the tables of inputs; a probe's is the user's text
  Vec3 at;
  std::vector<Vec3> outline;  ///< of a vent
};

/// "V1" for the first vent, and so on.
inline std::string tag(char letter, std::size_t index) {
  return letter + std::to_string(index + 1);
}

/// "O1" or "O1 to O4".
inline std::string tags(char letter, std::size_t first, std::size_t last) {
  return tag(letter, first) + (last > first ? " to " + tag(letter, last) : "");
}

std::vector<Mark> marks_of(const fields::Result& result);

/// Of some of its spaces.
std::vector<Mark> marks_of(const model::Building& building, std::span<const std::size_t> spaces);

/// From above.
std::string draw_obstacles(const fields::Result& result, const std::function<Vec2(Vec2)>& pixel);

/// Names keep clear of each other and, if they can, within `walls`, which are in pixels.
std::string draw_marks(std::span<const Mark> marks, const std::function<Vec2(Vec3)>& pixel,
                       std::span<const geometry::Segment> walls);

/// An entry for each kind among `marks`.
std::vector<KeyEntry> key_of(std::span<const Mark> marks);

}  // namespace airlens::report
