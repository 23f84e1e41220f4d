// A dimensioned floor plan.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "model/site.hpp"

namespace airlens::formats {

/// From metres in the room frame to pixels of a drawing.
using PlanProjection = std::function<Vec2(Vec2)>;

/// Gives SVG elements to lay over a plan.
using PlanOverlay = std::function<std::string(const PlanProjection&)>;

/// The room from above, with x to the right and y up. The text is one `<svg>` element without ids
/// or style sheets, so it serves both as a file and inside HTML. `title` may be any user's text.
std::string format_plan_svg(const model::Site& site, std::string_view title = {},
                            const PlanOverlay& overlay = {});

}  // namespace airlens::formats
