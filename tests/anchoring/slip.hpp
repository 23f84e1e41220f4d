// How far the holograms are from where they belong, told from where the app thinks that the head
// is.
#pragma once

#include "geometry/motion.hpp"
#include "support/simulator.hpp"

namespace airlens::testing {

struct Slip {
  double distance = 0;  ///< m, of the worst point
  double degrees = 0;

  void include(const Slip& other) {
    distance = std::max(distance, other.distance);
    degrees = std::max(degrees, other.degrees);
  }
  bool is_within(double most_distance, double most_degrees) const {
    return distance < most_distance && degrees < most_degrees;
  }
};

/// The corners of a square 10 m wide round the head, which are farther off than most walls.
std::vector<Vec3> far_points();

/// `gaze` is the app's idea of the simulator's usual head. `truth` takes the simulator's world to
/// the room frame, in which `points` are.
Slip slip_of(const geometry::Ray& gaze, const geometry::Motion& truth = {},
             std::span<const Vec3> points = far_points());

/// Taps "save", and returns the file.
std::filesystem::path save(Simulator& simulator);

/// The gaze that the app wrote beside a save.
geometry::Ray gaze_in(const std::filesystem::path& saved);

/// Ends the app, and returns its summary's `app.placed_by`.
std::string leave_placed(Simulator& simulator);

}  // namespace airlens::testing
