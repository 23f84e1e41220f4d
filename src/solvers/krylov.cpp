#include "solvers/krylov.hpp"

#include <limits>

#include "kernels/sums.hpp"

namespace airlens::solvers {

using kernels::block_product;
using kernels::for_range;
using kernels::for_row;
using kernels::inner_product;

constexpr double given_up = std::numeric_limits<double>::infinity();

template <class Real>
Krylov<Real>::Krylov(std::size_t size, bool symmetric, Apply apply)
    : apply_(std::move(apply)),
      r_(size),
      x_(size),
      z_(size),
      image_(size),
      p_(size),
      v_(size),
      shadow_(symmetric ? 0 : size) {}

template <class Real>
std::array<double, 2> Krylov<Real>::step(double length, const Values& direction,
                                         const Values& image, const Values& other) {
  const auto factor = static_cast<Real>(length);
  return kernels::sum_blocks<2>(r_.size(), [&](std::size_t first, std::size_t end) {
    for_row(first, end, [&](std::size_t i) {
      x_[i] += factor * direction[i];
      r_[i] -= factor * image[i];
    });
    return std::array{block_product(&r_[first], &r_[first], end - first),
                      other.empty() ? 0 : block_product(&r_[first], &other[first], end - first)};
  });
}

template <class Real>
double Krylov<Real>::conjugate_gradients(double goal, int most) {
  double size = 1;
  double before = 0;
  for (int turn = 0; size > goal; ++turn) {
    if (turn == most) return given_up;
    apply_(r_, z_, image_);
    const double now = inner_product(r_, z_);
    const auto kept = static_cast<Real>(turn == 0 ? 0 : now / before);
    before = now;
    const auto [curvature] =
        kernels::sum_blocks<1>(r_.size(), [&](std::size_t first, std::size_t end) {
          for_row(first, end, [&](std::size_t i) {
            p_[i] = z_[i] + kept * p_[i];
            v_[i] = image_[i] + kept * v_[i];
          });
          return std::array{block_product(&p_[first], &v_[first], end - first)};
        });
    if (!(curvature > 0 && now > 0)) break;
    size = std::sqrt(step(now / curvature, p_, v_, {})[0]);
  }
  return size;
}

// Van der Vorst (1992).
template <class Real>
double Krylov<Real>::bicgstab(double goal, int most) {
  for_range(0, r_.size(), [&](std::size_t i) { shadow_[i] = p_[i] = r_[i]; });
  double size = 1;
  double rho = 1;
  for (int turn = 0;; ++turn) {
    if (turn == most) return given_up;
    apply_(p_, z_, v_);
    const double alpha = rho / inner_product(shadow_, v_);
    if (!std::isfinite(alpha)) break;
    size = std::sqrt(step(alpha, z_, v_, {})[0]);
    if (!(size > goal)) break;
    apply_(r_, z_, image_);
    const auto [along, square] =
        kernels::sum_blocks<2>(r_.size(), [&](std::size_t first, std::size_t end) {
          return std::array{block_product(&image_[first], &r_[first], end - first),
                            block_product(&image_[first], &image_[first], end - first)};
        });
    const double omega = along / square;
    if (!std::isnormal(omega)) break;
    const auto [left, next] = step(omega, z_, image_, shadow_);
    size = std::sqrt(left);
    if (!(size > goal) || next == 0) break;
    const auto kept = static_cast<Real>(next / rho * alpha / omega);
    const auto back = static_cast<Real>(omega);
    rho = next;
    for_range(0, r_.size(), [&](std::size_t i) { p_[i] = r_[i] + kept * (p_[i] - back * v_[i]); });
  }
  return size;
}

template <class Real>
double Krylov<Real>::iterate(double goal, int most) {
  for_range(0, x_.size(), [&](std::size_t i) { x_[i] = 0; });
  return shadow_.empty() ? conjugate_gradients(goal, most) : bicgstab(goal, most);
}

template class Krylov<float>;
template class Krylov<double>;

}  // namespace airlens::solvers
