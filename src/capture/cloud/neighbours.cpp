#include "capture/cloud/neighbours.hpp"

#include <algorithm>
#include <array>

#include <nanoflann.hpp>

namespace airlens::cloud {
namespace {

/// The view of the points that nanoflann asks for.
struct Positions {
  std::span<const Vec3> points;

  std::size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(std::size_t i, std::size_t axis) const {
    return axis == 0 ? points[i].x : axis == 1 ? points[i].y : points[i].z;
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

}  // namespace

Neighbours::Neighbours(std::span<const Vec3> points, std::size_t count, const TooFew& too_few)
    : starts_{0} {
  if (points.empty()) return;
  const Positions positions{points};
  const nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Positions>,
                                            Positions, 3, Index>
      tree(3, positions);
  std::vector<Index> found(4 * count);
  std::vector<double> squared_distances(found.size());
  const auto search = [&](Vec3 p, std::size_t wanted) {
    return std::span<const Index>(found).first(tree.knnSearch(
        std::array{p.x, p.y, p.z}.data(), wanted, found.data(), squared_distances.data()));
  };
  starts_.reserve(points.size() + 1);
  table_.reserve(points.size() * count);
  for (const Vec3 point : points) {
    auto nearest = search(point, count);
    if (too_few && too_few(nearest)) nearest = search(point, found.size());
    table_.insert(table_.end(), nearest.begin(), nearest.end());
    starts_.push_back(table_.size());
  }
}

std::vector<double> distances_to(std::size_t rank, std::span<const Vec3> points,
                                 const Neighbours& neighbours) {
  std::vector<double> distances(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto near = neighbours[i];
    distances[i] = norm(points[near[std::min(rank, near.size() - 1)]] - points[i]);
  }
  return distances;
}

std::vector<double> local_medians(std::span<const double> values, const Neighbours& neighbours) {
  std::vector<double> medians(values.size());
  std::vector<double> near;
  for (std::size_t i = 0; i < values.size(); ++i) {
    near.resize(neighbours[i].size());
    std::ranges::transform(neighbours[i], near.begin(), [&](Index j) { return values[j]; });
    medians[i] = median(near);
  }
  return medians;
}

double median(std::span<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

std::vector<Index> nearest_of(std::span<const Vec3> points, std::span<const Vec3> places) {
  const Positions positions{points};
  const nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Positions>,
                                            Positions, 3, Index>
      tree(3, positions);
  std::vector<Index> nearest(places.size());
  for (std::size_t k = 0; k < places.size(); ++k) {
    double squared_distance = 0;
    tree.knnSearch(std::array{places[k].x, places[k].y, places[k].z}.data(), 1, &nearest[k],
                   &squared_distance);
  }
  return nearest;
}

}  // namespace airlens::cloud
