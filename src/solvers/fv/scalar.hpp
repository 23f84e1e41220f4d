// One implicit step of something that the air carries and that acts on it: heat, or a buoyant
// gas. In a flow that swings, any gas and the age of the air are carried so too.
#pragma once

#include "solvers/fv/step.hpp"

namespace airlens::fv {

/// Draws a cell towards a value, as a warm wall does.
struct Pull {
  Index cell = 0;
  float rate = 0;  ///< m3/s
  float value = 0;
};

struct Scalar {
  float diffusivity = 0;               ///< m2/s
  float sigma = 1;                     ///< the eddies' viscosity over their diffusivity
  std::vector<float> supplied;         ///< in the air of each vent
  std::vector<Pull> pulls;             ///< in the order of their cells
  std::vector<Pull> exchanges;         ///< pulls that add up to nothing
  std::vector<mesh::NodeShare> loads;  ///< m3/s times the value
  std::vector<double> growth;          ///< a second, throughout each part of the air; may be empty
};

/// Those of a Scalar's `pulls` whose cells lie in a plane.
template <class Own>
std::span<Own> in_plane(std::span<Own> pulls, Plane plane) {
  return {std::ranges::lower_bound(pulls, plane.first, {}, &Pull::cell),
          std::ranges::lower_bound(pulls, plane.end, {}, &Pull::cell)};
}

void advance_scalar(Step& step, Field& values, const Scalar& scalar);

/// A room's mean follows far more slowly than its flow swings, so it is moved on between windows of
/// averaging: by most of what the flow itself leaves undone in so many `time_constants`.
inline double share_to_correct(double time_constants) { return 0.7 * std::exp(-time_constants); }

/// What a stretch of time showed of a scalar.
struct Window {
  const Field& mean;
  std::span<const double> outflows;  ///< the mean m3/s at each port
  double seconds = 0;
};

/// Scales the `values` of a scalar that only the air takes away, so that it takes what is given.
void scale_towards_balance(const Step& step, Field& values, const Scalar& scalar,
                           const Window& window);

}  // namespace airlens::fv
