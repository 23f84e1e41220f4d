#include "mesh/octree/planes.hpp"

#include <Eigen/Eigenvalues>

namespace airlens::octree {

Vec3 Planes::meeting_point() const {
  constexpr double least_weight = 0.03;  // Planes within some 15 degrees count as one.
  if (pull_ == Vec3{}) return start_;
  Eigen::Matrix3d matrix;
  for (Eigen::Index k = 0; k < 3; ++k) {
    const Vec3 row = rows_[static_cast<std::size_t>(k)];
    matrix.row(k) << row.x, row.y, row.z;
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> parts(matrix);
  Vec3 shift;
  for (Eigen::Index k = 0; k < 3; ++k) {
    const double weight = parts.eigenvalues()[k];
    const Eigen::Vector3d own = parts.eigenvectors().col(k);
    const Vec3 axis{own.x(), own.y(), own.z()};
    if (weight > least_weight) shift += dot(axis, pull_) / weight * axis;
  }
  return start_ + shift;
}

}  // namespace airlens::octree
