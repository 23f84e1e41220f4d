#include "solvers/fv/state.hpp"

namespace airlens::fv {

State transferred(const State& earlier, const mesh::GridFrame& from, const mesh::Grid& to,
                  State fresh) {
  const kernels::Lattice& old = from.lattice;
  std::array<std::vector<std::size_t>, 3> holders;  // Of each new cell's middle.
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t n = 0; n < to.lattice().counts[axis]; ++n) {
      const double place = from.place(axis, to.frame().offset(axis, static_cast<double>(n) + 0.5));
      holders[axis].push_back(std::min(static_cast<std::size_t>(place), old.counts[axis] - 1));
    }
  }
  for (const auto field : State::scalars) {
    if (!(earlier.*field).empty()) (fresh.*field).resize(to.node_count());
  }
  to.lattice().for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
    const std::size_t holder = old.index(holders[0][i], holders[1][j], holders[2][k]);
    // Only a live cell has a pressure.
    if (!to.is_live(static_cast<Index>(cell)) || earlier.pressure[holder] == 0) return;
    for (const auto field : State::scalars) {
      if (!(earlier.*field).empty()) (fresh.*field)[cell] = (earlier.*field)[holder];
    }
    const std::array place{i, j, k};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (to.apertures(axis)[cell] == 0) continue;
      const double face =
          from.place(axis, to.frame().offset(axis, static_cast<double>(place[axis])));
      const double share = face - static_cast<double>(holders[axis][place[axis]]);
      const Field& speeds = earlier.velocity[axis];
      fresh.velocity[axis][cell] = std::lerp(speeds[holder], speeds[holder + old.strides[axis]],
                                             static_cast<float>(std::max(share, 0.0)));
    }
  });
  return fresh;
}

}  // namespace airlens::fv
