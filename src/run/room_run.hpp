// A space with fields, whose gas is stepped while its vents and heat change.
#pragma once

#include "solvers/fv/navier_stokes.hpp"
#include "solvers/gas_run.hpp"
#include "solvers/network/room_case.hpp"

namespace airlens::run {

class RoomRun {
 public:
  /// `known` has the site, and perhaps the mesh. No air that comes in has less gas than `baseline`.
  RoomRun(network::RoomCase room, fields::Result known, double baseline, base::Progress progress);

  void change(network::RoomCase room);
  const network::RoomCase& room() const { return room_; }

  /// The longest step that is accurate `since` seconds after the last change.
  double longest_step(double since) const;

  /// `brought` has the m3/s of gas over the background that each vent brings. Returns the m3 over
  /// the background that left.
  double advance(const solvers::TimeStep& step, std::span<const double> brought);

  /// Over the background, in the air at a vent.
  double excess_at(std::size_t vent) const;

  solvers::GasOverTime& gas() { return *gas_; }
  const solvers::GasOverTime& gas() const { return *gas_; }

  fields::Result finish() &&;

 private:
  void take_air();

  network::RoomCase room_;
  base::Progress progress_;
  fields::Result result_;
  std::optional<fv::NavierStokesFlow> flow_;
  fields::Air air_;
  std::unique_ptr<solvers::Transport> transport_;
  std::vector<std::vector<mesh::NodeShare>> shares_;  ///< of each vent
  std::optional<solvers::GasOverTime> gas_;
  mesh::Field load_;
};

}  // namespace airlens::run
