// A perfectly mixed space as a result like any other, on a grid of one cell.
#pragma once

#include "solvers/network/room_case.hpp"
#include "solvers/recorder.hpp"

namespace airlens::run {

class ZoneLog {
 public:
  /// `contents` is the space's case, which needs no vents yet.
  ZoneLog(model::Case contents, std::shared_ptr<const model::Site> site);

  /// The air that comes in from now on, m3/s. Its diffusivity is that of the least while it
  /// `gets_gas`.
  void set_supply(double supply, bool gets_gas);

  /// Its volume fraction at the start, and after each step.
  void record(double time, double concentration);

  /// `last` has the flows of the last moment. `released` is in m3.
  fields::Result finish(const network::RoomCase& last, double released, double balance_error) &&;

 private:
  struct Entry {
    double time = 0;
    double concentration = 0;
    double supply = 0;
  };

  void pass_on();
  void let_in(double supply);

  fields::Result result_;
  Index cell_ = 0;
  fields::Air air_;
  fields::GasHistory history_;
  std::optional<solvers::Recorder> recorder_;  ///< if the case has transport
  mesh::Field excess_;
  double supply_ = 0;
  std::optional<double> least_supply_;
  /// Not yet recorded. Many zones that each recorded every step would not fit in the cache.
  std::vector<Entry> pending_;
};

}  // namespace airlens::run
