// Products and sweeps with a matrix on Columns. All vectors are Stacked, and none but a residual's
// b may be both read and written.
#pragma once

#include "kernels/columns.hpp"

namespace airlens::kernels {

/// y = A x.
void multiply(const Columns& layout, std::span<const double> a, std::span<const double> x,
              std::span<double> y);

/// y = b - A x.
void find_residual(const Columns& layout, std::span<const double> a, std::span<const double> x,
                   std::span<const double> b, std::span<double> y);
void find_residual(const Columns& layout, std::span<const float> a, std::span<const float> x,
                   std::span<const float> b, std::span<float> y);

/// An incomplete factorisation (D + L) D^-1 (D + U), in which L and U are A's own parts before and
/// after the diagonal in the order of a sweep. With A's diagonal as D it is symmetric Gauss-Seidel.
struct Factors {
  Aligned<float> matrix;
  Stacked<float> pivots;    ///< D
  Stacked<float> inverses;  ///< of the pivots; 0 for an empty equation
  Stacked<float> halfway;   ///< scratch
};

/// x = the factors' inverse times b. Unless it is empty, `image` gets A x for half a product more.
void solve_factors(const Columns& layout, Factors& factors, std::span<const float> b,
                   std::span<float> x, std::span<float> image);

/// Between a level of multigrid and the next, which has the column `groups[c]` for column c, and
/// one level for two. The first adds the sums of b - image to `sums`.
void sum_pairs(const Columns& fine, const Columns& coarse, std::span<const Index> groups,
               std::span<const float> b, std::span<const float> image, std::span<float> sums);
void add_doubled(const Columns& fine, const Columns& coarse, std::span<const Index> groups,
                 std::span<const float> values, std::span<float> x);

/// What one entry of each prism in a stack adds to an array.
struct StackTerm {
  std::array<double, 6> weights{};
  double* target = nullptr;  ///< for the lowest prism
};

/// target[k] += sum of weights[m] shapes[m stride + k], for each term and each k under `stride`.
void add_terms(std::span<const StackTerm> terms, std::span<const double> shapes,
               std::size_t stride);

}  // namespace airlens::kernels
