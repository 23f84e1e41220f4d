// The one way from a case to its results.
#pragma once

#include <memory>

#include "mesh/grid.hpp"
#include "study/gas.hpp"
#include "study/poisson.hpp"

namespace airlens::octree {
class Mesh;
}  // namespace airlens::octree

namespace airlens::study {

struct Figures;

/// Wall-clock seconds of each stage that ran.
struct Timings {
  double room = 0;
  double mesh = 0;
  double flow = 0;
  std::optional<double> age;
  std::optional<double> transport;
  std::optional<double> poisson;
};

/// The run of OpenFOAM that gave a result.
struct FoamRun {
  std::string version;
  unsigned ranks = 1;
};

/// Each stage is immutable, so results can share them. A stage that does not apply is null.
struct Result {
  Case solved;  ///< with the defaults that were taken filled in
  std::shared_ptr<const Site> site;
  std::shared_ptr<const mesh::TetMesh> mesh;  ///< beside cells, only for drawing and for Poisson
  std::shared_ptr<const Air> air;
  std::shared_ptr<const Age> age;
  std::shared_ptr<const GasHistory> gas;
  std::shared_ptr<const PoissonSolution> poisson;
  double diffusivity = 0;  ///< m2/s, given or estimated
  Timings seconds;
  std::shared_ptr<const mesh::Grid> grid;
  std::shared_ptr<const Air> first_guess;  ///< an earlier flow on the same grid

  bool unfinished = false;                 ///< the flow is still developing
  std::shared_ptr<const Figures> figures;  ///< only where a session has them ready for its panel

  std::shared_ptr<const octree::Mesh> octree;  ///< OpenFOAM's cells, in place of a grid
  std::optional<FoamRun> foam;

  /// What the air, its age and the gas are given on.
  const mesh::Domain& domain() const;
  std::shared_ptr<const mesh::Domain> shared_domain() const;

  /// Whether the domain's nodes are cells, and not the corners of tetrahedra.
  bool on_cells() const { return grid || octree; }

  /// Of a live node of the domain.
  Vec3 position_of(Index node) const;

  /// The sides of the box that a node stands for; of the largest, if none is named.
  std::array<double, 3> spacing(std::optional<Index> node = std::nullopt) const;

  /// In K; nothing if the case has no heat.
  std::optional<double> temperature_at(const mesh::Location& where) const;

  /// Nothing in air that no supply reaches.
  std::optional<double> age_at(const mesh::Location& where) const;

  /// Of all stages, in their order.
  Warnings warnings() const;
};

/// The figures do not depend on the number of threads.
Result solve(const Case& study, const core::Progress& progress = {}, unsigned threads = 1);

/// The stages of `earlier` that `study` would give again, for complete() to start from.
Result carry_over(const Result& earlier, const Case& study);

/// Checks the case, and runs the stages up to the mesh and the grid that `result` lacks.
Result prepare(Result result, const core::Progress& progress);

/// Runs the stages that `result` lacks. `on_flow` sees it as soon as the flow is there, and several
/// times a second while a real flow develops.
Result complete(Result result, const core::Progress& progress,
                const std::function<void(const Result&)>& on_flow = {});

}  // namespace airlens::study
