// A field over time, kept as a polyline at each node. It sees every step, and keeps a corner only
// where a straight line would stray too far from one (the swinging door of Bristol 1990). So the
// curve at any point can be read after the solve, in a small share of the memory of all steps.
#pragma once

#include "mesh/domain.hpp"

namespace airlens::siting {

class NodeCurves {
 public:
  /// No curve strays by more than the `tolerance` times the larger of its value and `scale`.
  static constexpr double tolerance = 3e-4;

  NodeCurves(std::size_t nodes, double scale) : tracks_(nodes), scale_(scale) {}

  /// Times rise from call to call, in s.
  void add(double time, std::span<const double> field);

  /// The first time at which the value at `where` is over `level`; infinite if there is none.
  double first_over(const mesh::Location& where, double level) const;

  /// The highest value so far.
  double peak(Index node) const { return tracks_[node].peak; }
  double peak(const mesh::Location& where) const;

 private:
  struct Corner {
    float time = 0;
    float value = 0;
  };

  struct Track {
    std::vector<Corner> corners;  ///< the last is the latest step, and moves on with it
    /// The slopes from the corner before that, between which a line passes all steps since.
    double least_slope = 0;
    double most_slope = 0;
    double peak = -std::numeric_limits<double>::infinity();
  };

  /// Calls `visit(time, value)` at each corner of the curve at `where`, until that returns false.
  template <class Visit>
  void walk(const mesh::Location& where, const Visit& visit) const;

  std::vector<Track> tracks_;
  double scale_;
};

}  // namespace airlens::siting
