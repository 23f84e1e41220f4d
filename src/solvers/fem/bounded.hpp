// The default scheme: flux-corrected transport on the mesh's nodes. It conserves the gas, and from
// non-negative data it makes no negative value, for any diffusivity and step. The supply air brings
// its own concentration and nothing diffuses back through an inlet (Danckwerts' condition).
// docs/methods.md gives the reasoning.
#pragma once

#include <cstdint>
#include <memory>

#include "solvers/fem/flow.hpp"
#include "solvers/transport.hpp"

namespace airlens::fem {

enum class Correction : std::uint8_t {
  limited,
  none,  ///< first-order upwinding, as a yardstick
};

/// It keeps no reference to `flow`.
std::unique_ptr<solvers::Transport> make_bounded(const mesh::TetMesh& mesh,
                                                 const fields::Flow& flow, double diffusivity,
                                                 const base::Progress& progress = {},
                                                 Correction correction = Correction::limited);

}  // namespace airlens::fem
