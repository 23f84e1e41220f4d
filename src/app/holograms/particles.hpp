// Things that move: the cloud at a source, and tracers that drift with the air.
#pragma once

#include "app/holograms/canvas.hpp"
#include "base/random.hpp"
#include "fields/result.hpp"

namespace airlens::holograms {

/// Puffs that well out of `at`; a stopped source keeps a still, dim cloud.
void draw_cloud(Canvas& canvas, Vec3 at, double spread, bool running, double seconds);

/// Potential flow moves by millimetres a second, so in it tracers run fast: one air change takes
/// half a minute. In a real flow they keep the air's speed.
class Tracers {
 public:
  /// The air of `result` must move.
  void advance(const fields::Result& result, double seconds);
  void draw(Canvas& canvas) const;

 private:
  struct Tracer {
    Vec3 position;
    std::array<Vec3, 4> trail;  ///< where it has been, the latest first
    double life = 0;            ///< s of the user's time that are left
    Vec3 velocity;              ///< per second of the user's time
    double steer_in = 0;        ///< s until the flow is sampled again
  };

  Tracer release(const fields::Result& result, bool anywhere);
  /// Takes on the air's velocity, `hurry` times over. False if the tracer has reached an outflow.
  static bool steer(Tracer& tracer, const fields::Result& result, double hurry);

  base::Random random_{1};
  double clock_ = 0;  ///< s of the user's time
  std::vector<Tracer> tracers_;
};

}  // namespace airlens::holograms
