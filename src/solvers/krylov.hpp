// Preconditioned Krylov iterations from a start of zero. Each pass over the vectors does all that
// it can, and the preconditioner gives the product with the matrix too; a library's solvers would
// do neither.
#pragma once

#include <array>
#include <functional>

#include "kernels/aligned.hpp"

namespace airlens::solvers {

template <class Real>
class Krylov {
 public:
  using Values = kernels::Aligned<Real>;

  /// Sets `x` to an approximate solution for `b`, and `image` to the matrix times that.
  using Apply = std::function<void(const Values& b, Values& x, Values& image)>;

  Krylov(std::size_t size, bool symmetric, Apply apply);

  /// The caller fills in a right side of length 1, which becomes the residual.
  Values& residual() { return r_; }
  const Values& solution() const { return x_; }

  /// Until the residual's length is `goal` or the method breaks down. Returns that length, or
  /// infinity if `most` iterations were not enough.
  double iterate(double goal, int most);

 private:
  double conjugate_gradients(double goal, int most);
  double bicgstab(double goal, int most);
  /// Steps along `direction`, and returns the residual's products with itself and `other`.
  std::array<double, 2> step(double length, const Values& direction, const Values& image,
                             const Values& other);

  Apply apply_;
  Values r_;
  Values x_;
  Values z_;
  Values image_;  ///< of z
  Values p_;
  Values v_;       ///< the image of the last direction
  Values shadow_;  ///< empty for conjugate gradients
};

extern template class Krylov<float>;
extern template class Krylov<double>;

}  // namespace airlens::solvers
