#include "app/session/whereabouts.hpp"

namespace airlens::session {

Standing Whereabouts::standing(const std::optional<Tracking>& tracking) const {
  if (!tracking) return Standing::untracked;
  if (search.epoch == tracking->epoch && !search.choices.empty()) return Standing::asked;
  if (known && epoch == tracking->epoch) return Standing::found;
  return known && tracking->shows_room ? Standing::lost : Standing::unplaced;
}

geometry::Motion Whereabouts::frame_in_use(const Tracking& tracking) const {
  if (standing(tracking) == Standing::asked) return search.choices[search.shown].to_room;
  return known ? known->to_room : tracking.origin.value_or(geometry::Motion{}).inverse();
}

bool is_near(const room::Room& room, Vec3 point) {
  constexpr double reach = 1.5;  // m
  const std::vector<geometry::Segment> walls = geometry::edges_of(room.outline);
  return point.z > room.floor_z - reach && point.z < room.ceiling_z() + reach &&
         (geometry::encloses(walls, plan(point)) || geometry::distance(walls, plan(point)) < reach);
}

}  // namespace airlens::session
