// How far the headline figures move on a finer mesh, and their discretisation errors by the grid
// convergence index (Roache 1994).
#pragma once

#include "run/run.hpp"

namespace airlens::figures {

struct MovedFigure {
  std::string name;  ///< in words; it may hold a probe's name
  std::string unit;  ///< of the two values
  double own = 0;
  double finer = 0;
  double change = 0;  ///< a share of the finer value; for a gas, of its excess over the background
  double error = 0;   ///< of its own value, as such a share
};

struct MeshCheck {
  double size = 0;  ///< m
  double finer_size = 0;
  std::size_t nodes = 0;
  std::size_t finer_nodes = 0;
  std::vector<MovedFigure> figures;
  fields::MeshErrors errors;  ///< the largest among those that verdicts rest on

  /// One sentence on the figure that moved most.
  std::string verdict() const;
};

/// The error of the middle one of three meshes, each finer by a half. `coarser` and `finer` are the
/// changes from one to the next, and the error has their unit.
double grid_convergence_index(std::optional<double> coarser, double finer);

/// Solves the case of `result` again, with cells of two thirds and three halves the size.
MeshCheck check_mesh(const fields::Result& result, const base::Progress& progress, unsigned threads,
                     const solvers::Engine& engine = run::built_in_engine());

}  // namespace airlens::figures
