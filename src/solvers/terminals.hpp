// Air terminals by the momentum method (Chen and Moser 1991): the face passes the true flow, with
// the thrust M (m4/s2) that its catalogue's throw asks of a jet. At the distance x the fastest air
// of a round or radial jet has the speed K sqrt(M) / x, and that of a plane one of the length L
// K sqrt(M / (L x)).
#pragma once

#include "capture/room/surface.hpp"
#include "model/case.hpp"

namespace airlens::solvers {

/// The speed at the end of a throw, m/s.
inline double end_speed_of(const model::Vent& vent) { return vent.end_speed.value_or(0.2); }

/// Whether the way that it blows follows from its kind, its free area or its throw.
inline bool is_terminal(const model::Vent& vent) {
  return vent.kind == model::VentKind::inflow &&
         (vent.terminal != model::Terminal::plain || vent.free_area || vent.reach);
}

/// The face of one that spreads its air all round is a disc, since corners would part that in
/// lobes.
geometry::Ring face_of(const model::Vent& vent);

/// Whether its air leaves to all sides, or to both, of a face that looks `inward`.
bool spreads(const model::Vent& vent, Vec3 inward);

class TerminalJet {
 public:
  /// `flow` is in m3/s, and positive. A throw that no terminal could have is an InputError.
  TerminalJet(const model::Vent& vent, const room::Patch& patch, const room::Room& room,
              double flow);

  /// Of the air that leaves the face nearest to a point, m/s.
  Vec3 velocity_at(Vec3 point) const;

 private:
  model::Terminal kind_;
  Vec3 centre_;
  Vec3 inward_;
  std::optional<Vec3> aim_;  ///< unit; absent if the air spreads from the centre
  double half_width_ = 0;
  Vec3 across_;  ///< its short side
  double speed_ = 0;
};

}  // namespace airlens::solvers
