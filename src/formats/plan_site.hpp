// The ground of a site outdoors, and what stands on it, as SVG elements over a plan.
#pragma once

#include "formats/plan_svg.hpp"

namespace airlens::formats {

inline constexpr std::string_view contour_ink = "#a9825a";
inline constexpr std::string_view crown_ink = "#3f8f4a";
inline constexpr std::string_view screen_ink = "#7a4b12";

/// A round height between contour lines, which gives 4 to 10 of them; zero on level ground.
double contour_step(const room::Room& room);

/// Within the room's outline, each with its z.
std::string draw_contours(const room::Room& room, const PlanProjection& project);

/// Trees' crowns and screens.
std::string draw_shelter(const model::Case& study, const PlanProjection& project);

}  // namespace airlens::formats
