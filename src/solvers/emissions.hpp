// The sources of a case as the m3 of gas that each node gets in a second.
#pragma once

#include "mesh/domain.hpp"
#include "model/gases.hpp"

namespace airlens::solvers {

class Emissions {
 public:
  /// Keeps a reference to `domain`.
  Emissions(std::vector<model::Source> sources, const room::Room& room, const mesh::Domain& domain);

  /// For a steady problem: adds the gas that inflows with a `concentration` bring over the
  /// background.
  void add_inflows(const model::Case& study, const room::Room& room, const mesh::Domain& domain);

  /// Sets the load to its mean between two times, and returns the total rate in m3/s.
  double average(double from, double to);
  double all_on();

  std::span<const double> load() const { return load_; }

  /// The most volume fraction that the load adds to a node in a second.
  double steepest_rise() const { return steepest_rise_; }

 private:
  template <class Duty>
  double set(const Duty& duty);

  std::vector<model::Source> sources_;
  std::vector<std::vector<mesh::NodeShare>> shares_;
  std::vector<double> rates_;  ///< of the sources, as the load has them
  std::vector<double> load_;
  std::span<const double> volumes_;
  double steepest_rise_ = 0;
};

}  // namespace airlens::solvers
