// From the vents of a case to boundary conditions: where each sits, and how much air it passes.
#pragma once

#include "fields/air.hpp"
#include "model/site.hpp"

namespace airlens::solvers {

struct VentCondition {
  std::vector<mesh::PatchNode> nodes;  ///< all in one part of the air
  std::optional<double> potential;     ///< m2/s
  double flow = 0;  ///< m3/s into the room, spread evenly; unless `potential` is given

  geometry::Ring shape;  ///< in its own plane; needed with `potential`

  double area() const;
};

struct VentLayout {
  std::vector<fields::PlacedVent> vents;
  /// One for each vent in each ventilated part of the air that it opens into.
  std::vector<VentCondition> conditions;
  std::vector<std::size_t> owners;  ///< the vent of each condition
};

room::Patch place_vent(const model::Vent& vent, const room::Room& room);

/// Throws an InputError if two of them overlap.
void check_apart(std::span<const room::Patch> patches);

/// Vents that give neither flow nor potential share, by area, what the others leave over. Beside a
/// vent that gives a potential they have the potential 0. Flows that cannot balance, and vents
/// that overlap, are InputErrors. Where furniture divides the air, each part must balance by
/// itself.
VentLayout lay_out_vents(std::span<const model::Vent> vents, const room::Room& room,
                         const mesh::Domain& mesh, model::Warnings& warnings);

/// The nodes by which each vent's air passes, in shares that sum to 1.
std::vector<std::vector<mesh::NodeShare>> vent_shares(std::span<const model::Vent> vents,
                                                      const room::Room& room,
                                                      const mesh::Domain& mesh);

}  // namespace airlens::solvers
