// The floor plans of a building, with its inner walls and doors.
#pragma once

#include "formats/plan_svg.hpp"
#include "model/building.hpp"

namespace airlens::formats {

/// The spaces of each storey, the lowest first.
std::vector<std::vector<std::size_t>> storeys_of(const model::Building& building);

struct StoreyNotes {
  /// The lines of text under a space's name; its floor area if there is no such function.
  std::function<std::vector<std::string>(std::size_t)> lines{};
  std::vector<Vec2> marks{};  ///< that the text keeps clear of, in the room frame
  PlanOverlay overlay{};
  std::function<bool(std::size_t)> is_open{};  ///< of a link; as the case has it if there is none
};

/// One `<svg>` element, as format_plan_svg() gives.
std::string format_storey_svg(const model::Building& building, std::span<const std::size_t> spaces,
                              std::string_view title, const StoreyNotes& notes = {});

/// All storeys in one, below each other.
std::string format_storeys_svg(const model::Building& building, std::string_view title);

}  // namespace airlens::formats
