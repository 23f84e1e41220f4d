// Four floats in one vector register, for meshes whose cells cannot be taken several at a time.
#pragma once

#include "kernels/vec.hpp"

namespace airlens::kernels {

using Quad = float __attribute__((vector_size(16)));

inline Quad quad_of(Vec3 v, double fourth = 0) {
  return Quad{static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z),
              static_cast<float>(fourth)};
}

inline Vec3 vector_of(Quad q) { return {q[0], q[1], q[2]}; }

/// Of the first three.
inline float dot3(Quad a, Quad b) {
  const Quad product = a * b;
  return product[0] + product[1] + product[2];
}

}  // namespace airlens::kernels
