// The least-squares meeting point of planes.
#pragma once

#include <array>

#include "kernels/vec.hpp"

namespace airlens::octree {

/// The point that is nearest to some planes, and where they leave it free, to `start`.
class Planes {
 public:
  explicit Planes(Vec3 start) : start_(start) {}

  void add(Vec3 point, Vec3 normal) {
    rows_[0] += normal.x * normal;
    rows_[1] += normal.y * normal;
    rows_[2] += normal.z * normal;
    pull_ += dot(point - start_, normal) * normal;
  }

  Vec3 meeting_point() const;

 private:
  Vec3 start_;
  std::array<Vec3, 3> rows_{};
  Vec3 pull_;
};

}  // namespace airlens::octree
