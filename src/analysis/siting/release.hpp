// One leak alone, solved in the steps that `airlens run` takes, for as long as it is asked to be.
#pragma once

#include "analysis/siting/leaks.hpp"
#include "analysis/siting/node_curves.hpp"

namespace airlens::siting {

/// It follows the gas with a lag of the first order.
struct Sensor {
  double level = 0;     ///< the volume fraction over which it sounds
  double response = 0;  ///< s in which it shows 90% of a step
};

/// The least share of the solved gas for which an alarm's time can be asked.
inline constexpr double least_strength = 0.5;

/// The room's case with this leak, and a duration in which it starts.
model::Case case_of(const Leak& leak, model::Case room);

class Release {
 public:
  /// `prepared` is that case with its domain. On tetrahedra it has its air, and on a grid perhaps a
  /// first guess. This solves the flow that is lacking.
  Release(fields::Result prepared, const Leak& leak, Sensor sensor, base::Progress progress);
  ~Release();
  Release(const Release&) = delete;
  Release(Release&&) = delete;
  Release& operator=(const Release&) = delete;
  Release& operator=(Release&&) = delete;

  /// Goes on until `seconds` after the leak's start. It closes once no alarm can come any more.
  void follow(double seconds);

  /// Ends the solve, and frees its memory.
  void close();

  /// Whether time_at() has every alarm that will ever come.
  bool has_settled() const { return settled_at_ <= followed_; }

  /// From the leak's start until a sensor at a point sounds, s, if the gas there is `strength`
  /// times what was solved. It is `never` if that is not within the time that was followed.
  double time_at(Vec3 point, double strength = 1) const;

  /// The same for the first of several to sound.
  double first_time(std::span<const Vec3> points, double strength = 1) const;

  /// The highest volume fraction that a sensor there has shown.
  double peak_at(Vec3 point) const;

  /// The node at which a sensor has shown the most.
  Vec3 strongest_place() const;

  /// Its air is that before the leak. It has its gas once it is closed.
  const fields::Result& result() const { return result_; }

 private:
  struct Solve;

  void step();
  bool is_settling();

  fields::Result result_;
  double start_;
  double last_change_;
  Sensor sensor_;
  base::Progress progress_;
  NodeCurves curves_;  ///< of what a sensor shows over the background
  double followed_ = 0;
  double settled_at_ = never;  ///< both from the leak's start, s
  std::unique_ptr<Solve> solve_;
};

}  // namespace airlens::siting
