// The level and the upright cut of a result, with all that is the same for every field on them.
#pragma once

#include <array>

#include "report/cut.hpp"
#include "report/marks.hpp"

namespace airlens::report {

inline constexpr double near_cut = 0.5;  ///< m; an upright cut shows the marks within this

/// A cut, with what is drawn over every field on it.
struct View {
  Cut cut;
  std::string title;
  CutSampler sampler;  ///< of the result's own domain
  std::string flow;
  std::string furniture;
  std::string overlay;
};

/// The pixels of the cut's drawing, with its margins.
geometry::Bounds view_of(const Cut& cut);

/// White over all that is outside the room, the walls, and a bar for the scale.
std::string draw_surround(const Cut& cut, bool has_walls);

/// From above, and from the side.
std::array<View, 2> make_views(const fields::Result& result, std::span<const Mark> marks);

}  // namespace airlens::report
