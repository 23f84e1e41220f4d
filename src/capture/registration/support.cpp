#include "capture/registration/support.hpp"

#include <numbers>
#include <set>

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include "capture/registration/pieces.hpp"
#include "geometry/polygon.hpp"

namespace airlens::registration {
namespace {

using room::Surfel;

constexpr double least_hold = 0.5;  // m2 that must face the weakest direction squarely
constexpr double fringe = 0.1;    // m from a plane, within which lie its rounded edges and its trim
constexpr double drift = 0.006;   // m; the standard deviation of a headset's surface
constexpr double drift_area = 2;  // m2 over which that error is the same

/// A plane's normal is free of the noise that would seem to hold a scan along its walls.
Surfel steadied(const Probe& probe) {
  return {probe.position, probe.plane != nullptr ? probe.plane->normal : probe.normal, probe.area};
}

/// J'J of the distances from the surfaces, for the shifts in x, y and z and the yaw about zero.
Eigen::Matrix4d normal_matrix(std::span<const Surfel> surfels) {
  Eigen::Matrix4d sum = Eigen::Matrix4d::Zero();
  for (const auto& [position, normal, area, roughness] : surfels) {
    const Eigen::Vector4d row(normal.x, normal.y, normal.z, cross(plan(position), plan(normal)));
    sum.noalias() += area * row * row.transpose();
  }
  return sum;
}

/// A radian counts as a metre, as it does a metre from the axis.
double smallest_eigenvalue(const Eigen::Matrix4d& matrix) {
  return Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d>(matrix, Eigen::EigenvaluesOnly)
      .eigenvalues()(0);
}

/// Removes the probes on or beside the upright, or else level, plane that most of them are part of.
void remove_largest_plane(std::vector<Probe>& probes, bool upright) {
  std::map<const Plane*, double> areas;
  for (const Probe& probe : probes) {
    if (probe.plane != nullptr && (upright ? probe.plane->is_upright() : probe.plane->is_level()))
      areas[probe.plane] += probe.area;
  }
  if (areas.empty()) return;
  const Plane* largest =
      std::ranges::max_element(areas, {}, [](const auto& entry) { return entry.second; })->first;
  std::erase_if(probes,
                [&](const Probe& probe) { return largest->distance(probe.position) < fringe; });
}

}  // namespace

bool pins_pose(std::span<const Probe> probes, double floor) {
  std::set<const Plane*> fixed;
  for (const Probe& probe : probes) {
    if (probe.is_shell(floor)) fixed.insert(probe.plane);
  }
  std::vector<Surfel> building;
  std::vector<Surfel> loose;
  for (const Probe& probe : probes) {
    const auto touches = [&](const Plane* plane) {
      return plane->distance(probe.position) < fringe;
    };
    if (probe.is_shell(floor) || probe.is_overhead(floor))
      building.push_back(steadied(probe));
    else if (std::ranges::none_of(fixed, touches))  // Skirting would join all the furniture.
      loose.push_back(steadied(probe));
  }
  const Eigen::Matrix4d all = normal_matrix(building) + normal_matrix(loose);
  double hold = smallest_eigenvalue(all);
  for (const auto& piece : pieces_of(loose))
    hold = std::min(hold, smallest_eigenvalue(all - normal_matrix(piece)));
  return hold > least_hold;
}

double placing_error(std::span<const Probe> probes, std::span<const Vec3> points) {
  std::vector<Surfel> surfels(probes.size());
  std::ranges::transform(probes, surfels.begin(), steadied);
  const Eigen::Matrix4d covariance =
      drift * drift * drift_area * normal_matrix(surfels).llt().solve(Eigen::Matrix4d::Identity());
  double variance = 0;
  for (const Vec3 point : points) {
    Eigen::Matrix<double, 3, 4> motion = Eigen::Matrix<double, 3, 4>::Identity();
    motion.col(3) << -point.y, point.x, 0;
    variance = std::max(variance, (motion * covariance * motion.transpose()).trace());
  }
  return std::sqrt(variance);
}

double detail_area(std::span<const Probe> probes, int walls) {
  std::vector<Probe> rest(probes.begin(), probes.end());
  for (int k = 0; k < walls + 2; ++k) remove_largest_plane(rest, k < walls);
  double area = 0;
  for (const Probe& probe : rest) area += probe.area;
  return area;
}

Surroundings surroundings_of(const Shape& shape, Vec3 point, double floor) {
  constexpr std::size_t sectors = 36;
  constexpr double farthest_wall = 15;  // m
  std::array<const Probe*, sectors> nearest{};
  for (const Probe& probe : shape.probes()) {
    const Vec3 offset = probe.position - point;
    const double height = probe.position.z - floor;
    if (probe.plane == nullptr || !probe.plane->is_wall(floor) || height < 1 ||
        height > furniture_height || norm(offset) > farthest_wall) {
      continue;
    }
    const double turns = std::atan2(offset.y, offset.x) / (2 * std::numbers::pi) + 1;
    const Probe*& wall = nearest[static_cast<std::size_t>(turns * sectors) % sectors];
    if (wall == nullptr || norm(plan(offset)) < norm(plan(wall->position - point))) wall = &probe;
  }
  Surroundings surroundings{.centre = point};
  geometry::Ring outline;
  std::set<const Plane*> planes;
  for (const Probe* wall : nearest) {
    if (wall == nullptr) continue;
    surroundings.rim.push_back(wall->position);
    outline.push_back(plan(wall->position));
    planes.insert(wall->plane);
  }
  std::ranges::copy_if(shape.probes(), std::back_inserter(surroundings.walls),
                       [&](const Probe& probe) { return planes.contains(probe.plane); });
  if (geometry::signed_area(outline) > 1)
    surroundings.centre = at_height(geometry::centroid(outline), floor + 1.3);
  return surroundings;
}

}  // namespace airlens::registration
