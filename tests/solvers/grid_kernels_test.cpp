// Each fast kernel of the grid beside a plain version, which goes cell by cell.
#include <numeric>

#include "kernels/central.hpp"
#include "kernels/seven_point.hpp"
#include "kernels/wave.hpp"
#include "support/instruction_sets.hpp"

namespace airlens::testing {
namespace {

using kernels::Lattice;
using Counts = std::array<std::size_t, 3>;

/// Rows shorter than any vector, a whole number of them, and not. The last two are shared by
/// threads, and the very last goes in strips.
Lattice some_lattice() {
  return Lattice(GENERATE(Counts{1, 1, 1}, Counts{3, 2, 5}, Counts{7, 1, 9}, Counts{32, 3, 2},
                          Counts{37, 26, 29}, Counts{130, 70, 4}));
}

template <class Real>
kernels::Aligned<Real> in_cells(base::Random& random, const Lattice& lattice, double low,
                                double high) {
  kernels::Aligned<Real> values(lattice.size());
  lattice.for_each_cell([&](std::size_t i, std::size_t, std::size_t, std::size_t) {
    values[i] = static_cast<Real>(random.uniform(low, high));
  });
  return values;
}

TEST_CASE("Seven-point residuals and sweeps are those of going cell by cell") {
  const Lattice lattice = some_lattice();
  const bool symmetric = GENERATE(true, false);
  base::Random random(1);
  kernels::SevenPoint equations(lattice, symmetric);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    equations.upwards[axis] = in_cells<float>(random, lattice, 0, axis == 0 ? 3 : 0.3);
    if (!symmetric) equations.downwards[axis] = in_cells<float>(random, lattice, 0, 1);
  }
  equations.diagonal = in_cells<float>(random, lattice, 4, 5);
  std::ranges::transform(equations.diagonal, equations.inverse.begin(), kernels::reciprocal);
  const auto start = in_cells<float>(random, lattice, -1, 1);
  const auto right = in_cells<float>(random, lattice, -1, 1);
  std::vector<double> plain(start.begin(), start.end());
  const auto left_at = [&](std::size_t i) {
    double sum = right[i] - equations.diagonal[i] * plain[i];
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::size_t s = lattice.strides[axis];
      sum += equations.upwards[axis][i] * plain[i - s] + equations.down(axis)[i + s] * plain[i + s];
    }
    return sum;
  };
  std::vector<double> plain_residual(plain.size());
  for (std::size_t i = lattice.first(); i < lattice.end(); ++i) plain_residual[i] = left_at(i);
  // Each slab goes from the values that the sweep found.
  for (const bool forwards : {true, false}) {
    std::vector<double> swept = plain;
    const std::vector<double> found = plain;
    for (kernels::Part slab{0, kernels::slab_count(lattice)}; slab.number < slab.count;
         ++slab.number) {
      const std::size_t first = lattice.index(0, 0, slab.first(lattice.counts[2]));
      const std::size_t end = lattice.index(0, 0, slab.end(lattice.counts[2]));
      for (std::size_t turn = 0; turn < end - first; ++turn) {
        const std::size_t i = forwards ? first + turn : end - 1 - turn;
        if (equations.diagonal[i] > 0) swept[i] = plain[i] += left_at(i) / equations.diagonal[i];
      }
      plain = found;
    }
    plain = swept;
  }

  for_each_instruction_set([&] {
    kernels::Aligned<float> x = start;
    kernels::Aligned<float> residual(x.size());
    kernels::for_planes(lattice,
                        [&](auto plane) { equations.residual(plane, x, right, residual); });
    CHECK(mismatch(residual, plain_residual) < 2e-6);
    equations.sweep(x, right, true);
    equations.sweep(x, right, false);
    CHECK(mismatch(x, plain) < 2e-6);
  });
}

TEST_CASE("The central and wave stencils are those of going face by face") {
  const Lattice lattice = some_lattice();
  base::Random random(2);
  kernels::CentralStencil central{lattice, {}, {}, in_cells<double>(random, lattice, 0, 1)};
  kernels::WaveStencil wave{lattice, {}, 1, 0.7F, 1.3F, 0.9F};
  const auto c = in_cells<double>(random, lattice, 0, 1);
  const auto heights = in_cells<float>(random, lattice, -1, 1);
  const auto before = in_cells<float>(random, lattice, -1, 1);
  auto gains = c;
  std::vector<double> next(c.size());
  for (std::size_t i = 0; i < c.size(); ++i) {
    gains[i] -= central.drains[i] * c[i];
    next[i] = heights[i] + wave.kept * (heights[i] - before[i]);
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    central.flows[axis] = central.conductances[axis] = kernels::Aligned<double>(c.size());
    if (axis < 2) wave.links[axis].resize(c.size());
    lattice.for_each_cell([&](std::size_t i, std::size_t x, std::size_t y, std::size_t z) {
      if (Counts{x, y, z}[axis] == 0) return;
      const std::size_t low = i - lattice.strides[axis];
      const double passed = (central.flows[axis][i] = random.normal()) * (c[low] + c[i]) / 2 +
                            (central.conductances[axis][i] = random.uniform()) * (c[low] - c[i]);
      gains[i] += passed;
      gains[low] -= passed;
      if (axis == 2) return;
      wave.links[axis][i] = static_cast<float>(random.uniform());
      const double pulled =
          wave.links[axis][i] * (heights[low] - heights[i]) *
          std::clamp(wave.depth + (heights[low] + heights[i]) / 2, wave.shallowest, wave.deepest);
      next[i] += pulled;
      next[low] -= pulled;
    });
  }
  for_each_instruction_set([&] {
    std::vector<double> fast(c.size());
    kernels::central_gains(central, c, c, fast);
    CHECK(mismatch(fast, gains) < 1e-14);
    auto other = before;
    kernels::wave_step(wave, heights, other);
    CHECK(mismatch(other, next) < 2e-6);
  });
}

TEST_CASE("Sums and ranges are those of a plain loop, at any length") {
  const std::size_t size = GENERATE(1U, 31U, 513U, 100'003U);
  base::Random random(3);
  const auto a = random_values<std::vector<double>>(random, size, 1, 2);
  auto b = random_values<std::vector<double>>(random, size, -0.1, 1);
  b.back() = 1;
  const double product = std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  std::vector<double> counted;
  for (std::size_t i = 0; i < size; ++i) {
    if (b[i] > 0) counted.push_back(a[i]);
  }
  for_each_instruction_set([&] {
    CHECK(kernels::inner_product(a, b) == near(product, 1e-13));
    CHECK(kernels::inner_product(std::vector<float>(a.begin(), a.end()),
                                 std::vector<float>(b.begin(), b.end())) == near(product, 1e-6));
    CHECK(kernels::weighted_range(a, b).low == std::ranges::min(counted));
    CHECK(kernels::weighted_range(a, b).high == std::ranges::max(counted));
  });
}

}  // namespace
}  // namespace airlens::testing
