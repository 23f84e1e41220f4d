// What a run gives: its case, its mesh, and the fields on that.
#pragma once

#include <memory>

#include "fields/gas.hpp"
#include "mesh/grid.hpp"
#include "mesh/lazy_mesh.hpp"
#include "mesh/octree/mesh.hpp"

namespace airlens::octree {
class Mesh;
}  // namespace airlens::octree

namespace airlens::figures {
struct Figures;
}  // namespace airlens::figures

namespace airlens::fields {

struct BuildingResult;
struct SpaceBalance;
struct WindYear;

struct PoissonSolution {
  mesh::Field values;
  std::vector<room::Surface> fixed_surfaces;
  double lowest = 0;
  double highest = 0;
};

/// Wall-clock seconds of each stage that ran.
struct Timings {
  double room = 0;
  double mesh = 0;
  double flow = 0;
  std::optional<double> age;
  std::optional<double> transport;
  std::optional<double> poisson;
};

/// Grid convergence indices, as shares of what a run adds to the background.
struct MeshErrors {
  double of_means = 0;
  double of_peaks = 0;
};

/// The run of OpenFOAM that gave a result.
struct FoamRun {
  std::string version;
  unsigned ranks = 1;
};

/// Each stage is immutable, so results can share them. A stage that does not apply is null.
struct Result {
  model::Case solved;  ///< with the defaults that were taken filled in
  std::shared_ptr<const model::Site> site;
  mesh::LazyMesh mesh;  ///< beside cells, only for drawing and for Poisson
  std::shared_ptr<const Air> air;
  std::shared_ptr<const Age> age;
  std::shared_ptr<const GasHistory> gas;
  std::shared_ptr<const PoissonSolution> poisson;
  double diffusivity = 0;  ///< m2/s, given or estimated
  Timings seconds;
  std::shared_ptr<const mesh::Grid> grid;
  std::shared_ptr<const Air> first_guess;  ///< an earlier flow on a grid of the same site

  bool unfinished = false;  ///< the flow is still developing
  std::shared_ptr<const figures::Figures>
      figures;  ///< only where a session has them ready for its panel

  std::shared_ptr<const octree::Mesh> octree;  ///< in place of a grid
  std::optional<FoamRun> foam;
  MeshErrors mesh_errors;  ///< 0 unless the mesh was checked

  /// If the case needed the network of air flows. With one space the rest is that space's result,
  /// and with more there is nothing else but the case.
  std::shared_ptr<const BuildingResult> building;
  std::shared_ptr<const SpaceBalance> balance;  ///< of a space in a building

  /// Of a room with surroundings: the wind round those, which gave its openings their pressures.
  std::shared_ptr<const Result> outdoors{};
  std::shared_ptr<const WindYear> year{};  ///< if the case has weather, and that was run

  /// The case that was asked for. A space's `solved` has the flows of its last moment as vents.
  const model::Case& given() const;

  /// What the air, its age and the gas are given on.
  const mesh::Domain& domain() const;
  std::shared_ptr<const mesh::Domain> shared_domain() const;

  /// Whether the domain's nodes are cells, and not the corners of tetrahedra.
  bool on_cells() const { return grid || octree; }

  /// Of a live node of the domain.
  Vec3 position_of(Index node) const;

  /// The sides of the box that a node stands for; if none is named, before any refinement.
  std::array<double, 3> spacing(std::optional<Index> node = std::nullopt) const;

  /// In K; nothing if the case has no heat.
  std::optional<double> temperature_at(const mesh::Location& where) const;

  /// Nothing in air that no supply reaches.
  std::optional<double> age_at(const mesh::Location& where) const;

  /// Of all stages, in their order.
  model::Warnings warnings() const;
};

/// "swings by 20%, and its mean over 10 min is given". The air must have an `averaging`.
std::string describe_swings(const Result& result);

}  // namespace airlens::fields
