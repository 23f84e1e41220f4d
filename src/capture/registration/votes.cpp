#include "capture/registration/votes.hpp"

#include <numbers>

#include "geometry/polygon.hpp"

namespace airlens::registration {
namespace {

using room::Surfel;

constexpr std::size_t most_bearings = 6;  // Each is two yaws, as normals have no sign.
constexpr std::size_t most_heights = 6;
constexpr std::size_t most_shifts = 12;  // For each yaw and height; more than can be offered.
constexpr std::size_t voter_count = 600;

/// The places of up to `count` local maxima of the circular cross-correlation: the bins by which
/// `moving` must advance to meet `fixed`. They are the highest within `apart` bins.
std::vector<std::size_t> correlation_peaks(std::span<const double> fixed,
                                           std::span<const double> moving, std::size_t apart,
                                           std::size_t count) {
  const std::size_t size = fixed.size();
  std::vector<double> sums(size);
  for (std::size_t i = 0; i < size; ++i) {
    if (moving[i] == 0) continue;
    for (std::size_t k = 0; k < size; ++k) {
      const double product = moving[i] * fixed[(i + k) % size];
      sums[(k + size - 1) % size] += product;
      sums[k] += 2 * product;
      sums[(k + 1) % size] += product;
    }
  }
  const double least = 0.1 * std::ranges::max(sums);
  std::vector<std::size_t> peaks;
  for (std::size_t k = 0; k < size; ++k) {
    bool is_peak = sums[k] > least;
    for (std::size_t step = 1; step <= apart && is_peak; ++step)
      is_peak = sums[k] > sums[(k + step) % size] && sums[k] >= sums[(k + size - step) % size];
    if (is_peak) peaks.push_back(k);
  }
  std::ranges::stable_sort(peaks, std::greater{}, [&](std::size_t k) { return sums[k]; });
  peaks.resize(std::min(peaks.size(), count));
  return peaks;
}

std::vector<double> likely_yaws(const Shape& saved, const Shape& fresh) {
  constexpr std::size_t bins = 180;
  const auto histogram = [](const Shape& shape) {
    std::vector<double> areas(bins);
    for (const Surfel& surfel : shape.surfels()) {
      if (surfel.is_upright()) areas[bearing_bin(surfel.normal, bins)] += surfel.area;
    }
    return areas;
  };
  std::vector<double> yaws;
  for (const auto peak : correlation_peaks(histogram(saved), histogram(fresh), 4, most_bearings)) {
    const double yaw = std::numbers::pi * static_cast<double>(peak) / bins;
    yaws.insert(yaws.end(), {yaw, yaw - std::numbers::pi});
  }
  return yaws;
}

std::vector<double> likely_rises(const Shape& saved, const Shape& fresh) {
  constexpr double step = 0.05;  // m
  const long half = std::lround((saved.radius() + fresh.radius()) / step) + 2;
  const auto histogram = [&](const Shape& shape) {
    std::vector<double> areas(static_cast<std::size_t>(2 * half));
    for (const Surfel& surfel : shape.surfels()) {
      if (surfel.is_level())
        areas[static_cast<std::size_t>(half + std::lround(surfel.position.z / step))] +=
            surfel.area;
    }
    for (double& area : areas) area = std::sqrt(area);  // Or a large ceiling would drown the rest.
    return areas;
  };
  std::vector<double> rises;
  for (const auto peak : correlation_peaks(histogram(saved), histogram(fresh), 4, most_heights)) {
    const auto bins = static_cast<long>(peak);
    rises.push_back(step * static_cast<double>(bins < half ? bins : bins - 2 * half));
  }
  return rises;
}

/// Votes for shifts in plan. A voter counts once in a cell, however many partners put it there.
class Ballot {
 public:
  explicit Ballot(const geometry::Bounds& bounds)
      : edge_(std::max(0.1, norm(bounds.size()) / 1000)),
        low_(bounds.grown(edge_ * (apart + 2)).low),
        width_(static_cast<std::size_t>(bounds.size().x / edge_) + 2 * apart + 6),
        cells_(width_ * (static_cast<std::size_t>(bounds.size().y / edge_) + 2 * apart + 6)) {}

  void clear() { std::ranges::fill(cells_, Cell{}); }

  /// Votes for the four grid points round `shift`. Voters are numbered from 1.
  void add(Vec2 shift, Index voter) {
    const Vec2 place = (shift - low_) / edge_;
    const std::size_t first =
        static_cast<std::size_t>(place.y) * width_ + static_cast<std::size_t>(place.x);
    for (const std::size_t i : {first, first + 1, first + width_, first + width_ + 1}) {
      if (std::exchange(cells_[i].last_voter, voter) != voter) ++cells_[i].votes;
    }
  }

  std::vector<Vec2> winners() const {
    const Index least = std::ranges::max(cells_, {}, &Cell::votes).votes / 3;
    std::vector<std::size_t> peaks;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (cells_[i].votes > least && is_peak(i)) peaks.push_back(i);
    }
    std::ranges::stable_sort(peaks, std::greater{}, [&](std::size_t i) { return cells_[i].votes; });
    peaks.resize(std::min(peaks.size(), most_shifts));
    std::vector<Vec2> shifts;
    for (const std::size_t i : peaks) {
      const std::size_t row = i / width_;
      shifts.push_back(low_ +
                       edge_ * Vec2{static_cast<double>(i % width_), static_cast<double>(row)});
    }
    return shifts;
  }

 private:
  static constexpr std::size_t apart = 2;  // Cells between peaks. The border leaves room for them.

  struct Cell {
    Index votes = 0;
    Index last_voter = 0;
  };

  bool is_peak(std::size_t i) const {
    for (std::size_t row = 0; row <= 2 * apart; ++row) {
      for (std::size_t column = 0; column <= 2 * apart; ++column) {
        const std::size_t other = i + row * width_ + column - apart * (width_ + 1);
        if (std::pair(cells_[other].votes, other) > std::pair(cells_[i].votes, i)) return false;
      }
    }
    return true;
  }

  double edge_;
  Vec2 low_;
  std::size_t width_;
  std::vector<Cell> cells_;
};

std::vector<Surfel> upright_part(const Shape& shape) {
  std::vector<Surfel> upright;
  for (const Surfel& surfel : shape.probes()) {
    if (surfel.is_upright()) upright.push_back(surfel);
  }
  return upright;
}

}  // namespace

std::vector<Pose> vote_for_poses(const Shape& saved, const Shape& fresh,
                                 const base::Progress& progress) {
  const auto height = [](const Surfel& surfel) { return surfel.position.z; };
  std::vector<Surfel> partners = upright_part(saved);
  std::ranges::stable_sort(partners, {}, height);
  const std::vector<Surfel> voters = balanced_sample(upright_part(fresh), voter_count);
  if (partners.empty() || voters.empty()) return {};
  geometry::Bounds bounds;
  for (const Surfel& partner : partners) bounds.include(plan(partner.position));
  Ballot ballot(bounds.grown(fresh.radius()));
  const double layer = 1.5 * saved.spacing();
  const std::vector<double> rises = likely_rises(saved, fresh);
  std::vector<Pose> poses;
  for (const double yaw : likely_yaws(saved, fresh)) {
    const Pose turned = Pose{}.turned({0, 0, yaw});
    for (const double rise : rises) {
      progress.check();
      ballot.clear();
      Index number = 0;
      for (const Surfel& voter : voters) {
        ++number;
        const Vec3 point = turned(voter.position) + Vec3{0, 0, rise};
        const Vec3 normal = turned.turn(voter.normal);
        for (auto partner = std::ranges::lower_bound(partners, point.z - layer, {}, height);
             partner != partners.end() && height(*partner) < point.z + layer; ++partner) {
          if (std::abs(dot(partner->normal, normal)) > 0.9)
            ballot.add(plan(partner->position - point), number);
        }
      }
      for (const Vec2 shift : ballot.winners())
        poses.push_back({turned.axes, at_height(shift, rise)});
    }
  }
  return poses;
}

}  // namespace airlens::registration
