// A leak's jet is far narrower than a cell at first. An integral model follows it from its notional
// nozzle (Birch et al. 1987) until a grid can carry it. With top-hat profiles of radius b and speed
// u, along its path s (Morton, Taylor and Turner 1956):
//   d(flow)/ds = 2 pi b alpha u,   d(thrust)/ds = buoyancy flux / u, upwards.
#pragma once

#include "mesh/grid_frame.hpp"
#include "model/case.hpp"

namespace airlens::solvers {

/// Where the grid takes a jet over.
struct LeakJet {
  Vec3 at;
  double radius = 0;  ///< b, m
  Vec3 thrust;        ///< over the air's density, m4/s2
  double flow = 0;    ///< m3/s, with the air that it has drawn in

  double speed() const { return norm(thrust) / flow; }
  /// The standard deviation of the Gaussian profile with the same flow and thrust.
  double spread() const { return radius / 2; }
};

/// Whether the case's flow feels the source's momentum: that of a `hole` with a `direction`.
bool blows_jet(const model::Source& source, const model::Case& study);

/// Of a source that blows one, for a grid of this `frame`.
LeakJet follow_jet(const model::Source& source, const model::Case& study, const room::Room& room,
                   const mesh::GridFrame& frame);

/// The volume fraction on the axis of a free jet, at a `distance` from its hole.
double on_jet_axis(const model::Source& source, const model::Case& study, double distance);

/// The case's emitters, with the gas of each jet where the grid takes that over.
std::vector<model::Source> grid_emitters(const model::Case& study, const room::Room& room,
                                         const mesh::GridFrame& frame);

}  // namespace airlens::solvers
