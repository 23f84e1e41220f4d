// The fields of the air on a grid, in the layout of kernels/lattice.hpp. Dead cells hold 0.
#pragma once

#include <array>
#include <vector>

#include "kernels/aligned.hpp"
#include "solvers/conditions.hpp"

namespace airlens::fv {

using Field = kernels::Aligned<float>;
using Faces = std::array<Field, 3>;

/// The part of a vent that opens into one cell. Vents are sources in cells, not faces of the grid,
/// so they keep their flow and momentum at any size, place and angle.
struct Port {
  Index cell = 0;
  Index vent = 0;
  float area = 0;  ///< m2
  float flow = 0;  ///< m3/s into the room
  Vec3 velocity;   ///< of the air that comes in, for each m/s across the vent
  float rise = 0;  ///< m above the middle of the cell's air
};

struct State {
  Faces velocity;        ///< m/s across each face, along the grid's axes
  Field pressure;        ///< over the density, less that of still air at the reference; m2/s2
  Field kinetic_energy;  ///< turbulent: k, m2/s2
  Field dissipation;     ///< epsilon, m2/s3
  Field eddy_viscosity;
  // These three are empty unless they are needed.
  Field excess_temperature;  ///< K over the reference
  Field gas;                 ///< its volume over the air's; only towards a steady state or mean
  Field age;                 ///< s; only towards a mean
  std::vector<Port> ports;

  static constexpr std::array scalars{&State::pressure,
                                      &State::kinetic_energy,
                                      &State::dissipation,
                                      &State::eddy_viscosity,
                                      &State::excess_temperature,
                                      &State::gas,
                                      &State::age};
};

/// `fresh` on the grid `to`, with the values that `earlier` had on another grid of the same room.
State transferred(const State& earlier, const mesh::GridFrame& from, const mesh::Grid& to,
                  State fresh);

/// The air's speeds at a cell's middle, along the grid's axes: its flows over its open faces.
inline std::array<float, 3> cell_velocity(const mesh::Grid& grid, const Faces& velocity,
                                          std::size_t cell) {
  std::array<float, 3> mean{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t high = cell + grid.lattice().strides[axis];
    const std::vector<float>& open = grid.apertures(axis);
    const float wider = std::max({open[cell], open[high], 1e-6F});
    mean[axis] =
        (open[cell] * velocity[axis][cell] + open[high] * velocity[axis][high]) / (2 * wider);
  }
  return mean;
}

}  // namespace airlens::fv
