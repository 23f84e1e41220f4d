#include "capture/registration/icp.hpp"

#include <Eigen/Cholesky>

namespace airlens::registration {
namespace {

/// In m2. It is more than the noise of the normals adds, which would otherwise steer a sliding fit.
constexpr double damping = 0.05;

/// Calls `visit(surfel, normal, distance, weight)` for each of `moving` that has a partner.
template <class Visit>
void for_each_pair(const Shape& fixed, std::span<const room::Surfel> moving, const Pose& pose,
                   double reach, const Visit& visit) {
  for (const room::Surfel& surfel : moving) {
    const Vec3 point = pose(surfel.position);
    const room::Surfel* partner = fixed.facing(point, pose.turn(surfel.normal), reach);
    if (partner == nullptr) continue;
    const double distance = dot(point - partner->position, partner->normal);
    const double nearness = 1 - distance * distance / (reach * reach);
    visit(surfel, partner->normal, distance, surfel.area * nearness * nearness);
  }
}

}  // namespace

Pose refine(const Shape& fixed, std::span<const room::Surfel> moving, Pose start,
            std::span<const double> reaches) {
  using Twist = Eigen::Matrix<double, 6, 1>;
  using Matrix = Eigen::Matrix<double, 6, 6>;
  Pose pose = start;
  for (const double reach : reaches) {
    Matrix products = damping * Matrix::Identity();
    Twist load = Twist::Zero();
    for_each_pair(fixed, moving, pose, reach,
                  [&](const room::Surfel& surfel, Vec3 normal, double distance, double weight) {
                    const Vec3 moment = cross(pose.turn(surfel.position), normal);
                    const Twist row{moment.x, moment.y, moment.z, normal.x, normal.y, normal.z};
                    products.noalias() += weight * row * row.transpose();
                    load -= weight * distance * row;
                  });
    const Twist step = products.llt().solve(load);
    pose = pose.turned({step(0), step(1), step(2)});
    pose.shift += {step(3), step(4), step(5)};
  }
  return pose;
}

double contact_area(const Shape& fixed, std::span<const room::Surfel> moving, const Pose& pose,
                    double reach) {
  double area = 0;
  for_each_pair(fixed, moving, pose, reach,
                [&](const room::Surfel&, Vec3, double, double weight) { area += weight; });
  return area;
}

}  // namespace airlens::registration
