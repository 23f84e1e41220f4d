// From a room's plan to the whole room: its own floor and ceiling, pillars and furniture.
#pragma once

#include <string_view>

#include "capture/room/storey.hpp"
#include "capture/room/survey.hpp"

namespace airlens::room {

/// As measured from what lies within the room's outline alone, at any height.
std::vector<Storey> storeys_within(const SurfelCloud& cloud, const Room& room);

/// The same storey, measured from what lies within the room alone.
Storey remeasured(const Storey& storey, const SurfelCloud& cloud, const Room& room);

struct CloseUp {
  scan::Scan surface;
  SurfelCloud cloud;
};

/// A whole building's points were thinned too coarsely for one of its rooms. Those round the `room`
/// then get a surface of their own, to which it and its `storey` are fitted.
std::optional<CloseUp> look_closer(const Survey& survey, Room& room, Storey& storey,
                                   const base::Progress& progress);

inline constexpr std::string_view sloping_ceiling_note =
    "The ceiling slopes or steps. The room is as high as its highest part, and the lower parts "
    "block the air as furniture does.";

struct Furnished {
  Room room;
  bool slopes = false;              ///< its ceiling does, or steps
  std::vector<std::string> unseen;  ///< warnings of a floor or ceiling that the scan does not show
};

Furnished furnish(const scan::Scan& surface, const SurfelCloud& cloud, Room bare,
                  const Storey& storey, const base::Progress& progress);

}  // namespace airlens::room
