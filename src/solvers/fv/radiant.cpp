#include "solvers/fv/radiant.hpp"

#include <numbers>

#include "solvers/fv/rays.hpp"

namespace airlens::fv {
namespace {

constexpr std::size_t most_stations = 12;  // along an axis
constexpr int rays_at_a_station = 300;

/// Without radiation, a surface that is not held at a temperature has that of the air beside it,
/// less the drop across that air if it passes heat.
double surface_kelvin(const Solver& solver, Index number) {
  constexpr double film_resistance = 0.13;  // m2 K/W (ISO 6946)
  const Step& step = solver.now();
  const double reference = step.conditions.reference;
  if (const Radiation* radiation = solver.radiation())
    return reference + radiation->excess_at(number).value_or(0);
  const mesh::WallFace& face = step.wall_faces()[number];
  const solvers::Wall wall = step.conditions.wall(face.surface);
  const double air = reference + step.state.excess_temperature[face.cell];
  return wall.temperature.value_or(air - wall.u_value * film_resistance * (air - wall.outside));
}

// The rays follow Fibonacci's spiral over the sphere.
double radiant_at(const Solver& solver, const Rays& rays, Index cell) {
  const Step& step = solver.now();
  const Vec3 from = step.geometry.grid->air_point(cell);
  double sum = 0;
  int hits = 0;
  for (int k = 0; k < rays_at_a_station; ++k) {
    const double z = 1 - (2 * k + 1.0) / rays_at_a_station;
    const double angle = 2 * std::numbers::pi * std::numbers::phi * (k + 0.5);
    const double level = std::sqrt(1 - z * z);
    if (const auto face =
            rays.hit(cell, from, {level * std::cos(angle), level * std::sin(angle), z})) {
      sum += std::pow(surface_kelvin(solver, *face), 4);
      ++hits;
    }
  }
  return hits > 0 ? std::pow(sum / hits, 0.25)
                  : step.conditions.reference + step.state.excess_temperature[cell];
}

/// Evenly spaced from the middle of the first cell along an axis to that of the last.
struct Stations {
  Stations(const mesh::GridFrame& frame, std::size_t axis)
      : count(std::min(frame.lattice.counts[axis], most_stations)),
        first(frame.offset(axis, 0.5)),
        gap((frame.offset(axis, static_cast<double>(frame.lattice.counts[axis]) - 0.5) - first) /
            static_cast<double>(std::max<std::size_t>(count - 1, 1))) {
    for (std::size_t n = 0; n < frame.lattice.counts[axis]; ++n) {
      const double middle = frame.offset(axis, static_cast<double>(n) + 0.5);
      places.push_back(count > 1 ? (middle - first) / gap : 0);
    }
  }

  double offset(std::size_t station) const { return first + gap * static_cast<double>(station); }

  /// Between the values of the two stations round the cell `n`.
  double blend(std::size_t n, const auto& value_at) const {
    const std::size_t low = std::min(static_cast<std::size_t>(places[n]), count - 1);
    return std::lerp(value_at(low), value_at(std::min(low + 1, count - 1)),
                     places[n] - static_cast<double>(low));
  }

  std::size_t count;
  double first;  ///< m from the grid's origin
  double gap;
  std::vector<double> places;  ///< of each cell, in gaps
};

}  // namespace

mesh::Field radiant_temperatures(const Solver& solver) {
  const mesh::Grid& grid = *solver.now().geometry.grid;
  const mesh::GridFrame& frame = grid.frame();
  const Rays rays(solver.now());
  const Stations x(frame, 0);
  const Stations y(frame, 1);
  const Stations z(frame, 2);
  std::vector<double> known(x.count * y.count * z.count);
  for (std::size_t n = 0; n < known.size(); ++n) {
    const Vec3 point =
        frame.origin + frame.to_room(x.offset(n % x.count), y.offset(n / x.count % y.count),
                                     z.offset(n / (x.count * y.count)));
    known[n] = radiant_at(solver, rays, grid.locate(point).nodes[0]);
  }
  mesh::Field kelvin(grid.node_count());
  frame.lattice.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
    kelvin[cell] = z.blend(k, [&](std::size_t c) {
      return y.blend(j, [&](std::size_t b) {
        return x.blend(i, [&](std::size_t a) { return known[a + x.count * (b + y.count * c)]; });
      });
    });
  });
  grid.fill_dead(kelvin);
  return kelvin;
}

}  // namespace airlens::fv
