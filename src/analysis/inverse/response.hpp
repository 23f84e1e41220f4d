// The gas at every place from a steady source that starts in clean air. Backwards from a sensor it
// is the adjoint: what that sensor reads of a leak at each place (Keats, Yee and Lien
// 2007).
#pragma once

#include "analysis/inverse/places.hpp"
#include "solvers/transport.hpp"

namespace airlens::inverse {

struct Response {
  /// Seconds since the start, rising. After the last it is steady; a steady one has only that, at
  /// 0.
  std::vector<double> lags;
  std::vector<float> values;  ///< [lag][place], as volume fractions

  std::span<const float> last() const {
    return std::span(values).last(values.size() / lags.size());
  }

  /// At every so many places.
  Response thinned(std::size_t stride) const;

  /// Adds `weight` to the `weights` of the lags, as a straight line between them shares it.
  void weigh(double lag, double weight, std::span<double> weights) const;
};

/// Solves on one flow, for one load after another.
class Responder {
 public:
  /// Keeps references to `flow` and `places`. With no `duration` (s) the responses are steady.
  Responder(const fields::Result& flow, const Places& places, solvers::Direction direction,
            std::optional<double> duration, base::Progress progress);

  /// `load` is in m3/s at each node.
  Response to_load(mesh::Field load);

  /// To 1 m3/s round the point. Backwards, that stands for a leak of the same width.
  Response to_point(Vec3 at);

 private:
  void record(double lag, std::span<const double> field, Response& response) const;

  const fields::Result* flow_;
  const Places* places_;
  std::optional<double> duration_;
  base::Progress progress_;
  std::unique_ptr<solvers::Transport> transport_;
};

}  // namespace airlens::inverse
