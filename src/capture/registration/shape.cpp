#include "capture/registration/shape.hpp"

#include <limits>

#include <nanoflann.hpp>

#include "capture/cloud/fit.hpp"
#include "capture/room/planes.hpp"

namespace airlens::registration {
namespace {

using room::Surfel;

constexpr double least_plane = 0.3;  // m2; the normal of a smaller one is mostly noise
constexpr double parallel = 0.8;     // The cosine of 37 degrees, which allows for rounded edges.

/// Collects the answer to Shape::facing, as nanoflann's result sets do.
struct NearestFacing {
  std::span<const Surfel> surfels;
  Vec3 point;
  Vec3 normal;
  double reach = 0;
  double aside = 0;  ///< how far from a surfel's axis a point still lies over it, m
  double squared_distance = reach * reach + aside * aside;
  const Surfel* nearest = nullptr;

  // NOLINTBEGIN(readability-identifier-naming)
  double worstDist() const { return squared_distance; }
  bool addPoint(double squared, Index i) {
    const Surfel& surfel = surfels[i];
    if (squared >= squared_distance || std::abs(dot(surfel.normal, normal)) < parallel) return true;
    const double height = dot(point - surfel.position, surfel.normal);
    if (std::abs(height) <= reach && squared - height * height <= aside * aside) {
      squared_distance = squared;
      nearest = &surfel;
    }
    return true;
  }
  // NOLINTEND(readability-identifier-naming)
  bool full() const { return nearest != nullptr; }
  void sort() const {}
};

Plane plane_through(std::span<const Surfel> surfels, std::span<const Vec3> positions,
                    const room::PlanarRegion& region) {
  const std::vector<Index> members(region.begin(), region.end());
  const cloud::PlaneFit fit = cloud::fit_plane(positions, members);
  Plane plane{fit.centre, fit.normal, fit.centre, fit.centre};
  for (const Index i : members) {
    const auto [x, y, z] = positions[i];
    plane.low = {std::min(plane.low.x, x), std::min(plane.low.y, y), std::min(plane.low.z, z)};
    plane.high = {std::max(plane.high.x, x), std::max(plane.high.y, y), std::max(plane.high.z, z)};
    plane.area += surfels[i].area;
  }
  return plane;
}

}  // namespace

struct Shape::Tree {
  using Search = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Tree>,
                                                     Tree, 3, Index>;

  std::size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(std::size_t i, std::size_t axis) const { return points[i][axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }

  std::vector<std::array<double, 3>> points;
  std::unique_ptr<Search> search;
};

Shape::Shape(Sampling sampling)
    : origin_(sampling.origin),
      spacing_(sampling.cloud.spacing),
      area_(area_of(sampling.cloud.surfels)),
      tree_(std::make_unique<Tree>()) {
  const std::vector<room::PlanarRegion> regions = room::detect_planes(sampling.cloud);
  surfels_ = std::move(sampling.cloud.surfels);
  std::vector<Vec3> positions;
  for (const Surfel& surfel : surfels_) {
    const Vec3 p = surfel.position;
    positions.push_back(p);
    tree_->points.push_back({p.x, p.y, p.z});
    radius_ = std::max(radius_, norm(p));
    if (surfel.is_level()) levels_[column_of(p)].push_back(p.z);
  }
  tree_->search = std::make_unique<Tree::Search>(3, *tree_);

  planes_.reserve(regions.size());  // Probes point into it.
  std::vector<const Plane*> plane_of(surfels_.size());
  for (const room::PlanarRegion& region : regions) {
    Plane plane = plane_through(surfels_, positions, region);
    if (plane.area < least_plane) continue;
    plane.stops_short = has_room_above(plane);
    planes_.push_back(plane);
    for (const std::size_t i : region) plane_of[i] = &planes_.back();
  }
  for (const auto [i, area] : thinned(surfels_, 2 * spacing_)) {
    probes_.push_back({surfels_[i], plane_of[i]});
    probes_.back().area = area;
  }
}

Shape::~Shape() = default;

const Surfel* Shape::facing(Vec3 point, Vec3 normal, double reach) const {
  NearestFacing result{surfels_, point, normal, reach, 1.25 * spacing_};
  tree_->search->findNeighbors(result, std::array{point.x, point.y, point.z}.data(), {});
  return result.nearest;
}

bool Shape::has_room_above(const Plane& plane) const {
  const Vec3 top = at_height(plan(plane.centre), plane.high.z);
  const auto up = [&](double height) { return top + Vec3{0, 0, height}; };
  if (!plane.is_upright()) return clearance(up(0.1)).above < 1.5;
  const Surfel* higher = facing(up(0.25), plane.normal, 1);
  if (higher != nullptr) return plane.distance(higher->position) > 0.1;  // A wall behind it.
  // One ceiling passes over it, and is open to view from one side.
  const Vec3 step = 2.5 * spacing_ * plane.normal;
  const double front = clearance(up(0.2) + step).above;
  const double back = clearance(up(0.2) - step).above;
  return std::abs(front - back) < 0.05 && front > 0.1 &&
         std::max(clearance(up(-0.1) + step).above, clearance(up(-0.1) - step).above) > 0.4;
}

Shape::Column Shape::column_of(Vec3 point) const {
  const double edge = 1.5 * spacing_;  // Any cell of a floor then holds a surfel.
  return {std::lround(point.x / edge), std::lround(point.y / edge)};
}

Clearance Shape::clearance(Vec3 point) const {
  constexpr double none = std::numeric_limits<double>::infinity();
  Clearance nearest{none, none};
  const auto column = levels_.find(column_of(point));
  if (column == levels_.end()) return nearest;
  for (const double z : column->second) {
    double& distance = z < point.z ? nearest.below : nearest.above;
    distance = std::min(distance, std::abs(z - point.z));
  }
  return nearest;
}

double floor_of(const Shape& shape) {
  std::vector<double> heights;
  for (const Probe& probe : shape.probes()) heights.push_back(probe.position.z);
  std::ranges::sort(heights);
  // The lowest large plane under the centroid, and not a lower storey glimpsed down the stairs.
  const auto is_low = [](const Plane& plane) { return plane.is_level() && plane.centre.z < 0; };
  double largest = 0;
  for (const Plane& plane : shape.planes()) {
    if (is_low(plane)) largest = std::max(largest, plane.area);
  }
  if (largest == 0) return heights[heights.size() / 50];
  double floor = 0;
  for (const Plane& plane : shape.planes()) {
    if (is_low(plane) && plane.area > largest / 4) floor = std::min(floor, plane.centre.z);
  }
  return floor;
}

}  // namespace airlens::registration
