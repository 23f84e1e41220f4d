// Face fluxes from a solver's flows. Single precision and a few multigrid cycles leave a little
// divergence, which would make or destroy gas. It is passed along a spanning tree of open faces to
// the outflows.
#pragma once

#include "solvers/fv/face_fluxes.hpp"
#include "solvers/fv/step.hpp"

namespace airlens::fv {

class FluxFollower {
 public:
  /// Keeps a reference to `grid`.
  explicit FluxFollower(const mesh::Grid& grid);

  /// Mixing is `diffusivity` (m2/s), plus that of the eddies if `with_eddies`.
  void follow(const Step& step, double diffusivity, bool with_eddies);

  const FaceFluxes& fluxes() const { return fluxes_; }
  FaceFluxes take() && { return std::move(fluxes_); }

  /// The sum of the inflows, m3/s.
  double supply() const { return supply_; }

 private:
  struct Branch {
    Index cell = 0;
    std::uint8_t axis = 0;
    bool is_above = false;  ///< its parent, along that axis
  };

  std::vector<Branch> grow_tree(std::span<const Index> slab_of_plane) const;
  Index parent_of(const Branch& branch) const;
  void balance_ports(const Step& step);
  void pass_on(std::span<const Branch> branches);

  FaceFluxes fluxes_;
  // In both, each cell comes before its parent.
  std::vector<std::vector<Branch>> twigs_;  ///< of each slab, which they do not leave
  std::vector<Branch> trunk_;
  Values surplus_;
  std::vector<Index> vented_;  ///< the cells that have an inflow or outflow
  double supply_ = 0;
};

}  // namespace airlens::fv
