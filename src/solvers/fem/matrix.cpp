#include "solvers/fem/matrix.hpp"

#include "kernels/column_loops.hpp"
#include "kernels/vectorise.hpp"

namespace airlens::fem {

double& Matrix::operator()(Index i, Index j) {
  const auto levels = static_cast<Index>(pattern->levels);
  const int rise = static_cast<int>(j % levels) - static_cast<int>(i % levels);
  return values[pattern->entry(i / levels, j / levels, rise) + i % levels];
}

mesh::Field Matrix::operator*(std::span<const double> x) const {
  Vector product(pattern->vector_size());
  kernels::multiply(*pattern, values, pattern->stacked(x), product);
  mesh::Field y(x.size());
  pattern->unstack(product, y);
  return y;
}

Matrix Matrix::plus(double factor, const Matrix& other) const {
  Matrix sum = *this;
  kernels::for_range(0, values.size(),
                     [&](std::size_t at) { sum.values[at] += factor * other.values[at]; });
  return sum;
}

Vector Matrix::row_sums() const {
  Vector sums(pattern->vector_size());
  kernels::multiply(*pattern, values, Vector(sums.size(), 1), sums);
  return sums;
}

Vector Matrix::column_sums() const {
  const kernels::Columns& layout = *pattern;
  Vector sums(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(layout.vector_size()));
  kernels::for_shares(layout.count, layout.stride, [&](std::size_t first, std::size_t end) {
    for (auto column = static_cast<Index>(first); column < end; ++column) {
      layout.for_each_band(column, [&](const kernels::Band& band) {
        kernels::for_row(
            kernels::Columns::first_level(band), layout.end_level(band),
            [&](std::size_t k) { sums[layout.at(column) + k] += values[band.mirror + k]; });
      });
    }
  });
  return sums;
}

void Matrix::decouple(const std::vector<bool>& fixed) {
  const kernels::Columns& layout = *pattern;
  for (std::size_t node = 0; node < fixed.size(); ++node) {
    if (!fixed[node]) continue;
    const std::size_t level = node % layout.levels;
    layout.for_each_band(static_cast<Index>(node / layout.levels), [&](const kernels::Band& band) {
      if (level >= kernels::Columns::first_level(band) && level < layout.end_level(band))
        values[band.entry + level] = values[band.mirror + level] = 0;
    });
  }
}

}  // namespace airlens::fem
