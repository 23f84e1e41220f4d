#include "solvers/fem/stepper.hpp"

#include <Eigen/Cholesky>

#include "kernels/sums.hpp"

namespace airlens::fem {
namespace {

using kernels::for_row;

constexpr double tolerance = 1e-8;
constexpr double change_tolerance = 1e-3;  // Or slow changes would be lost under the tolerance.
constexpr double least_tolerance = 1e-13;
constexpr double most_weight = 1e3;  // A polynomial through the solutions would need 20.

constexpr std::size_t sample_run = kernels::Columns::block;
constexpr std::size_t sample_spacing = 11;  // runs

std::size_t sample_size(std::size_t size) {
  return (size / sample_run + sample_spacing - 1) / sample_spacing * sample_run;
}

/// Calls `visit(place in the sample, place in a vector)`.
template <class Visit>
void for_sample(std::size_t size, const Visit& visit) {
  kernels::for_shares(size / sample_run, 4 * sample_run, [&](std::size_t first, std::size_t end) {
    for (std::size_t run = first; run < end; ++run) {
      for_row(0, sample_run, [&](std::size_t k) {
        visit(run * sample_run + k, run * sample_run * sample_spacing + k);
      });
    }
  });
}

}  // namespace

Stepper::Stepper(Matrix matrix, const Vector& start, base::Progress progress)
    : solver_(std::move(matrix), {}, std::move(progress)),
      residual_(start.size()),
      image_(sample_size(start.size())),
      wanted_(image_) {
  solutions_[0] = start;
  change_images_.fill(image_);
  kernels::multiply(*solver_.matrix().pattern, solver_.matrix().values, start, residual_);
  for_sample(image_.size(), [&](std::size_t k, std::size_t i) { image_[k] = residual_[i]; });
}

Stepper::Products Stepper::best_weights(const Vector& wanted) {
  kernels::History images{};
  std::ranges::transform(change_images_, images.begin(), [](const Vector& v) { return v.data(); });
  const auto sums =
      kernels::sum_blocks<2 * depth>(wanted.size(), [&](std::size_t first, std::size_t end) {
        return kernels::history_products(images, wanted.data(), images[0], first, end);
      });
  for (std::size_t k = 0; k < depth; ++k) products_[k][0] = products_[0][k] = sums[depth + k];
  using Column = Eigen::Matrix<double, depth, 1>;
  Eigen::Matrix<double, depth, depth> normal =
      Eigen::Map<const decltype(normal)>(products_.data()->data());
  normal.diagonal() *= 1 + 1e-14;  // Nearly dependent changes would otherwise get huge weights.
  normal.diagonal().array() += 1e-20 * normal.diagonal().maxCoeff();
  const Column best = normal.ldlt().solve(Eigen::Map<const Column>(sums.data()));
  Products weights{};
  if (best.lpNorm<1>() < most_weight) std::ranges::copy_n(best.data(), depth, weights.begin());
  return weights;
}

/// The guess takes the oldest solution's place. Returns |b|, which costs nothing on the way.
double Stepper::forecast(const Products& weights, const Vector& b) {
  Vector& x = solutions_[slot(depth)];
  x.resize(b.size());
  std::array<const double*, depth + 1> past{};
  for (std::size_t back = 0; back <= depth; ++back)
    past[back] = solutions_[slot(std::min(back, steps_))].data();
  const auto [square] = kernels::sum_blocks<1>(b.size(), [&](std::size_t first, std::size_t end) {
    for_row(first, end, [&, weights, past](std::size_t i) {
      double change = 0;
      for (std::size_t k = 0; k < depth; ++k) change += weights[k] * (past[k][i] - past[k + 1][i]);
      x[i] = past[0][i] + change;
    });
    return std::array{kernels::block_product(&b[first], &b[first], end - first)};
  });
  return std::sqrt(square);
}

void Stepper::remember(const Vector& b) {
  ++steps_;
  std::ranges::rotate(change_images_, change_images_.end() - 1);
  std::ranges::rotate(products_, products_.end() - 1);
  for (Products& row : products_) std::ranges::rotate(row, row.end() - 1);
  for_sample(image_.size(), [&](std::size_t k, std::size_t i) {
    const double image = b[i] - residual_[i];
    change_images_[0][k] = image - image_[k];
    image_[k] = image;
  });
}

const Vector& Stepper::solve(const Vector& b) {
  for_sample(image_.size(), [&](std::size_t k, std::size_t i) { wanted_[k] = b[i] - image_[k]; });
  const double change = std::sqrt(kernels::inner_product(wanted_, wanted_));  // or more
  const Products weights = best_weights(wanted_);
  // A change that is all rounding says nothing about the next.
  const bool is_still =
      change <= least_tolerance * std::sqrt(kernels::inner_product(image_, image_));
  const double size = forecast(is_still ? Products{} : weights, b);
  Vector& x = solutions_[slot(depth)];
  if (size < negligible) {
    std::ranges::fill(x, 0);
    residual_ = b;
  } else {
    // After a jump the error is rough, and lies in a few nodes.
    const double most = (change > 0.05 * size ? tolerance / 20 : tolerance) * size;
    solver_.refine(b, x, residual_,
                   std::clamp(change_tolerance * change, least_tolerance * size, most), size);
  }
  remember(b);
  return x;
}

}  // namespace airlens::fem
