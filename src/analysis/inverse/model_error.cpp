#include "analysis/inverse/model_error.hpp"

#include "model/gases.hpp"
#include "run/run.hpp"
#include "solvers/air_figures.hpp"

namespace airlens::inverse {

double swing_error(const fields::Result& flow, const base::Progress& progress) {
  if (!flow.air->averaging || !flow.age) return 0;
  const mesh::Domain& domain = flow.domain();
  mesh::Field squares = solvers::solve_age(domain, *flow.air,
                                           *run::built_in_engine().frozen_transport(
                                               flow, solvers::Direction::forwards, progress))
                            .seconds;
  for (std::size_t node = 0; node < squares.size(); ++node)
    squares[node] =
        flow.air->ventilated[node]
            ? std::pow(squares[node] / flow.age->mean - flow.age->seconds[node] / flow.age->mean, 2)
            : 0;
  return std::sqrt(domain.integral(squares) / domain.volume());
}

void allow_for_mesh(const fields::Result& flow, double swing_error, Levels& levels) {
  constexpr double sensor_lag = 2;  // s
  const mesh::Domain& domain = flow.domain();
  double speed = 0;
  for (std::size_t node = 0; node < domain.node_count(); ++node)
    speed += domain.node_volumes()[node] / domain.volume() * norm(flow.air->velocities[node]);
  const double cell = std::cbrt(domain.volume() / static_cast<double>(domain.node_count()));
  const double diffusivity = std::max(flow.diffusivity, model::min_steady_diffusivity);
  const double peclet = speed * cell / diffusivity;
  // The time in which gas crosses a cell.
  levels.lag_error = std::hypot(sensor_lag, cell * cell / (diffusivity * (1 + peclet)));
  // A turbulent flow itself changes with the cells, far more than the gas in a given flow.
  const bool is_solved_on_cells = flow.air->model == model::FlowModel::navier_stokes;
  levels.coarseness =
      std::hypot(is_solved_on_cells ? 8 : std::min(1 + peclet, 5.0), 60 * swing_error);
  levels.pace_error = is_solved_on_cells ? 0.3 : 0;
}

}  // namespace airlens::inverse
