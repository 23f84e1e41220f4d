// Matrices with a row and a column for each node of a layered mesh.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "kernels/columns.hpp"
#include "mesh/domain.hpp"

namespace airlens::fem {

using Pattern = std::shared_ptr<const kernels::Columns>;

/// A Field in the layout that the kernels work on.
using Vector = kernels::Stacked<double>;

struct Matrix {
  Pattern pattern;
  kernels::Aligned<double> values;

  explicit Matrix(Pattern entries) : pattern(std::move(entries)), values(pattern->matrix_size()) {}

  /// The nodes must be linked.
  double& operator()(Index i, Index j);
  double diagonal(std::size_t node) const { return values[pattern->place_of(node)]; }

  mesh::Field operator*(std::span<const double> x) const;

  /// This matrix plus `factor` times one of the same pattern.
  Matrix plus(double factor, const Matrix& other) const;

  Vector row_sums() const;
  Vector column_sums() const;

  /// Empties the rows and columns of the `fixed` nodes, but for the diagonal.
  void decouple(const std::vector<bool>& fixed);
};

}  // namespace airlens::fem
