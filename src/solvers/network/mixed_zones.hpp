// A gas in perfectly mixed zones. With e its excess over the background b, for each zone
//   V de/dt = sum of Q (p (b + e') - b) over what comes in - (sum of Q over what leaves) e
//             - K (b + e) + s,
// where a filter passes the share p, cleaners and settling clear K m3/s, and s is a load. Steps are
// Alexander's (1977) two-stage method: second-order, L-stable and conservative.
#pragma once

#include <memory>

#include "solvers/network/streams.hpp"

namespace airlens::network {

/// What carries and removes the gas, from one change to the next.
struct Exchange {
  std::vector<Stream> streams;
  std::vector<double> unseen;  ///< m3/s that leave each space by no stream
  std::vector<double> sinks;   ///< K of each space
  double background = 0;

  /// The excess that arrives by a stream that sets out with `excess`, for each m3.
  double arriving(const Stream& stream, double excess) const {
    return stream.passed * excess - (1 - stream.passed) * background;
  }
};

class MixedZones {
 public:
  /// A plenum has no volume. A node that `is_left_out` is solved elsewhere, and stays at 0 here.
  MixedZones(std::vector<double> volumes, std::vector<bool> is_left_out, double initial);
  ~MixedZones();
  MixedZones(const MixedZones&) = delete;
  MixedZones(MixedZones&&) = delete;
  MixedZones& operator=(const MixedZones&) = delete;
  MixedZones& operator=(MixedZones&&) = delete;

  void set_exchange(const Exchange& exchange);

  /// The shortest time in which a zone's air is changed, s; infinite if none is.
  double turnover() const { return turnover_; }

  /// `loads` has m3/s for each node. Returns the mean excess over the step.
  std::span<const double> advance(std::span<const double> loads, double seconds);

  /// Goes on until nothing changes. Air that nothing reaches keeps its gas.
  void settle(std::span<const double> loads);

  std::span<const double> excess() const { return excess_; }

 private:
  struct Factors;

  /// Solves (V + `step` A) y = V `from` + `step` (loads and supply), into `from`.
  void solve(std::vector<double>& from, std::span<const double> loads, double step);

  std::vector<double> volumes_;
  std::vector<bool> is_left_out_;
  std::vector<double> excess_;
  std::vector<double> mean_;
  std::vector<double> supplied_;  ///< the terms that do not depend on e, m3/s
  double turnover_ = 0;
  std::unique_ptr<Factors> factors_;
};

}  // namespace airlens::network
