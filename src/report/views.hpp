// The level and the upright cut of a result, with all that is the same for every field on them.
#pragma once

#include <array>

#include "formats/plan_svg.hpp"
#include "report/cut.hpp"
#include "report/marks.hpp"
#include "report/shown_fields.hpp"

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

/// From above at `z`, and from the side through the `focus`.
std::array<View, 2> make_views(const fields::Result& result, std::span<const Mark> marks, double z,
                               const Focus& focus);

/// The room's dimensioned plan with its obstacles and the `marks`, over what `underlay` draws.
std::string plan_figure(const fields::Result& result, std::span<const Mark> marks,
                        std::vector<KeyEntry> key, const formats::PlanOverlay& underlay = {});

}  // namespace airlens::report
