// Measures a field of gas for the timeline, and again for other probes.
#pragma once

#include "fields/result.hpp"

namespace airlens::fields {

class Gauges {
 public:
  /// `on` has the case, its site and its domain. Keeps a reference to the domain.
  explicit Gauges(const Result& on);

  /// Of the gas that is `excess` over the `baseline` at each node.
  Moment measure(double time, std::span<const double> excess, double baseline) const;

 private:
  struct SmallPart {
    double volume = 0;
    std::vector<mesh::NodeShare> nodes;
  };

  double worst_part(std::span<const double> excess, double mean) const;
  void measure_clouds(std::span<const double> excess, double baseline, Moment& moment) const;

  const mesh::Domain* domain_;
  mesh::Field zone_shares_;
  mesh::Field zone_core_;
  std::vector<SmallPart> small_parts_;  ///< all but the largest
  std::vector<mesh::Location> heads_;
  std::vector<std::vector<mesh::NodeShare>> around_heads_;
  std::vector<mesh::Location> probes_;
  std::optional<double> exposure_limit_;
  std::optional<double> flammable_limit_;
};

/// For a history whose fields are known only at its frames. `moments` have the mean, the highest
/// and the probes, in the order of time.
Timeline timeline_from_frames(const Result& on, const GasHistory& gas,
                              std::span<const GasReading> moments, Coverage coverage);

/// The same result read by other probes, without solving. A probe at a new place knows the gas only
/// at the frames, and takes it as straight between them.
Result with_probes(Result result, const std::vector<model::Probe>& probes);

}  // namespace airlens::fields
