#include "solvers/fv/multigrid.hpp"

#include <limits>

#include "base/invariant.hpp"
#include "kernels/vectorise.hpp"

namespace airlens::fv {
namespace {

using kernels::for_range;
using kernels::for_row;
using kernels::inner_product;
using kernels::Lattice;
using Axes = std::array<Coarsening, 3>;

constexpr std::size_t restart = 6;

/// A fine row and its coarse one.
struct Rows {
  std::size_t fine = 0;  ///< where they start
  std::size_t coarse = 0;
  std::array<bool, 3> is_first{};  ///< whether the fine row is the block's lowest along each axis
};

/// Calls `visit(rows)` for each fine row. Threads share the coarse planes.
template <class Visit>
void for_rows(const Lattice& fine, const Lattice& coarse, const Axes& axes, const Visit& visit) {
  const std::size_t weight = fine.cell_count() / coarse.counts[2];
  const std::vector<std::size_t>& rows = axes[1].starts;
  const std::vector<std::size_t>& planes = axes[2].starts;
  kernels::for_shares(coarse.counts[2], weight, [&](std::size_t first, std::size_t end) {
    for (std::size_t plane = first; plane < end; ++plane) {
      for (std::size_t k = planes[plane]; k < planes[plane + 1]; ++k) {
        for (std::size_t row = 0; row < coarse.counts[1]; ++row) {
          for (std::size_t j = rows[row]; j < rows[row + 1]; ++j) {
            visit(Rows{fine.index(0, j, k),
                       coarse.index(0, row, plane),
                       {true, j == rows[row], k == planes[plane]}});
          }
        }
      }
    }
  });
}

/// Adds to each coarse cell of a row its first fine one, and `second` times any other.
template <class Real>
void add_row(const Coarsening& along, const Real* fine, Real* coarse, Real second) {
  for (const Coarsening::Run& run : along.runs) {
    const Real* from = fine + run.fine;
    Real* to = coarse + run.coarse;
    if (run.step == 1) {
      for_row(0, run.count, [&](std::size_t i) { to[i] += from[i]; });
    } else {
      for_row(0, run.count,
              [&](std::size_t i) { to[i] += from[2 * i] + second * from[2 * i + 1]; });
    }
  }
}

/// Sets `coarse` to the sums over each block.
template <class Real>
void restrict_to(const Lattice& from, const Lattice& to, const Axes& axes,
                 const kernels::Aligned<Real>& fine, kernels::Aligned<Real>& coarse) {
  std::ranges::fill(coarse, Real{0});
  for_rows(from, to, axes, [&](const Rows& rows) {
    add_row(axes[0], &fine[rows.fine], &coarse[rows.coarse], Real{1});
  });
}

/// Adds each block's value to its cells.
template <class Real>
void prolong(const Lattice& from, const Lattice& to, const Axes& axes,
             const kernels::Aligned<Real>& coarse, kernels::Aligned<Real>& fine) {
  for_rows(to, from, axes, [&](const Rows& rows) {
    for (const Coarsening::Run& run : axes[0].runs) {
      const Real* values = &coarse[rows.coarse + run.coarse];
      Real* x = &fine[rows.fine + run.fine];
      if (run.step == 1) {
        for_row(0, run.count, [&](std::size_t i) { x[i] += values[i]; });
        continue;
      }
      for_row(0, run.count, [&](std::size_t i) {
        const Real value = values[i];
        x[2 * i] += value;
        x[2 * i + 1] += value;
      });
    }
  });
}

template <class Real>
void add_scaled(kernels::Aligned<Real>& y, double factor, const kernels::Aligned<Real>& x) {
  const auto scale = static_cast<Real>(factor);
  for_range(0, y.size(), [&](std::size_t i) { y[i] += scale * x[i]; });
}

}  // namespace

Coarsening::Coarsening(std::vector<double>& sides, double longest) {
  std::vector<double> joined;
  for (std::size_t n = 0; n < sides.size();) {
    const std::size_t step = n + 1 < sides.size() && sides[n] + sides[n + 1] <= 2 * longest ? 2 : 1;
    const double side = sides[n] + (step == 2 ? sides[n + 1] : 0);
    gap_ratios.push_back(
        n == 0 ? 1 : static_cast<float>((sides[n - 1] + sides[n]) / (joined.back() + side)));
    if (runs.empty() || runs.back().step != step) runs.push_back({n, joined.size(), 0, step});
    ++runs.back().count;
    starts.push_back(n);
    joined.push_back(side);
    n += step;
  }
  starts.push_back(sides.size());
  sides = std::move(joined);
}

template <class Real>
Multigrid<Real>::Multigrid(const mesh::GridFrame& frame, bool symmetric)
    : residual_(frame.lattice.size()), work_(symmetric ? 3 : 2 * restart, residual_) {
  std::array sides{frame.sides_along(0), frame.sides_along(1), frame.sides_along(2)};
  double longest = 0;
  for (Lattice cells = frame.lattice;;) {
    const Values zeros(cells.size());
    Level& level =
        levels_.emplace_back(Level{Equations(cells, symmetric), {}, zeros, zeros, zeros});
    if (cells.cell_count() <= 8) return;
    double finest = std::numeric_limits<double>::infinity();  // Mean of two neighbours.
    for (const std::vector<double>& along : sides) {
      for (std::size_t n = 1; n < along.size(); ++n)
        finest = std::min(finest, (along[n - 1] + along[n]) / 2);
    }
    longest = std::max(2 * longest, 1.5 * finest);
    for (std::size_t axis = 0; axis < 3; ++axis)
      level.axes[axis] = Coarsening(sides[axis], longest);
    cells = Lattice({sides[0].size(), sides[1].size(), sides[2].size()});
  }
}

// Summing makes diffusion too strong by the ratio of the gaps, so its part of each link is scaled.
template <class Real>
void Multigrid<Real>::coarsen(const Level& fine, Equations& coarse) const {
  const Equations& from = fine.equations;
  const Lattice& cells = coarse.lattice;
  restrict_to(from.lattice, cells, fine.axes, fine.residual, coarse.diagonal);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto gather = [&](const Values& links, Values& sums) {
      std::ranges::fill(sums, Real{0});
      for_rows(from.lattice, cells, fine.axes, [&](const Rows& rows) {
        if (rows.is_first[axis])
          add_row(fine.axes[0], &links[rows.fine], &sums[rows.coarse],
                  axis > 0 ? Real{1} : Real{0});
      });
    };
    Values& up = coarse.upwards[axis];
    Values& down = coarse.downwards[axis];
    const std::vector<float>& ratios = fine.axes[axis].gap_ratios;
    gather(from.upwards[axis], up);
    if (!coarse.is_symmetric()) gather(from.downwards[axis], down);
    cells.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
      const Real ratio = ratios[axis == 0 ? i : axis == 1 ? j : k];
      if (coarse.is_symmetric()) {
        up[cell] *= ratio;
        return;
      }
      const Real excess = Real(0.7) * (1 - ratio) * std::min(up[cell], down[cell]);
      up[cell] -= excess;
      down[cell] -= excess;
    });
  }
}

// Each level's `residual` holds here what its diagonal has beyond the links that leave the cell.
template <class Real>
void Multigrid<Real>::prepare() {
  for (std::size_t depth = 0; depth < levels_.size(); ++depth) {
    Level& level = levels_[depth];
    Equations& own = level.equations;
    if (depth > 0) coarsen(levels_[depth - 1], own);
    const std::size_t row = own.lattice.strides[1];
    const std::size_t plane = own.lattice.strides[2];
    const std::array down{own.down(0).data(), own.down(1).data(), own.down(2).data()};
    const Real is_coarse = depth > 0 ? 1 : 0;
    for_range(own.lattice.first(), own.lattice.end(), [&](std::size_t i) {
      const Real leaving = down[0][i] + down[1][i] + down[2][i] + own.upwards[0][i + 1] +
                           own.upwards[1][i + row] + own.upwards[2][i + plane];
      const Real excess = own.diagonal[i] - (1 - is_coarse) * leaving;
      const bool is_rounding = excess < 8 * std::numeric_limits<Real>::epsilon() * leaving;
      level.residual[i] = is_rounding ? 0 : excess;
      own.diagonal[i] += is_coarse * leaving;
    });
    own.invert();
  }
}

template <class Real>
void Multigrid<Real>::cycle(std::size_t depth, Values& x, const Values& right) {
  Level& level = levels_[depth];
  const Equations& own = level.equations;
  std::ranges::fill(x, Real{0});
  if (depth + 1 == levels_.size()) {
    for (int pass = 0; pass < 12; ++pass) own.sweep(x, right, pass % 2 == 0);
    return;
  }
  const int passes = depth == 0 && own.is_symmetric() ? 1 : 2;
  for (int pass = 0; pass < passes; ++pass) own.sweep(x, right, pass % 2 == 0);
  own.residual(x, right, level.residual);
  Level& next = levels_[depth + 1];
  const Lattice& cells = next.equations.lattice;
  restrict_to(own.lattice, cells, level.axes, level.residual, next.right);
  cycle(depth + 1, next.x, next.right);
  prolong(cells, own.lattice, level.axes, next.x, x);
  for (int pass = passes; pass-- > 0;) own.sweep(x, right, pass % 2 != 0);
}

template <class Real>
double Multigrid<Real>::conjugate_gradients(Values& x, double enough, int most) {
  Values& smoothed = work_[0];
  Values& direction = work_[1];
  Values& image = work_[2];  // Minus A times the direction.
  double size = inner_product(residual_, residual_);
  double before = 0;
  for (int turn = 0; turn < most && size > enough; ++turn) {
    cycle(0, smoothed, residual_);
    const double now = inner_product(residual_, smoothed);
    if (turn > 0) add_scaled(smoothed, now / before, direction);
    std::swap(smoothed, direction);
    before = now;
    equations().residual(direction, {}, image);
    const double curvature = -inner_product(direction, image);
    if (!(curvature > 0 && now > 0)) break;
    add_scaled(x, now / curvature, direction);
    add_scaled(residual_, now / curvature, image);
    size = inner_product(residual_, residual_);
  }
  return size;
}

template <class Real>
double Multigrid<Real>::conjugate_residuals(Values& x, double enough, int most,
                                            const base::Progress& progress) {
  double size = inner_product(residual_, residual_);
  std::array<double, restart> squares{};
  for (int turn = 0; turn < most && size > enough; ++turn) {
    progress.check();
    const std::size_t slot = static_cast<std::size_t>(turn) % restart;
    Values& direction = work_[2 * slot];
    Values& image = work_[2 * slot + 1];
    cycle(0, direction, residual_);
    equations().residual(direction, {}, image);
    for (std::size_t old = 0; old < std::min<std::size_t>(static_cast<std::size_t>(turn), restart);
         ++old) {
      if (old == slot) continue;
      const double overlap = inner_product(image, work_[2 * old + 1]) / squares[old];
      add_scaled(direction, -overlap, work_[2 * old]);
      add_scaled(image, -overlap, work_[2 * old + 1]);
    }
    squares[slot] = inner_product(image, image);
    if (!(squares[slot] > 0)) break;
    const double step = -inner_product(residual_, image) / squares[slot];
    add_scaled(x, step, direction);
    add_scaled(residual_, step, image);
    size = inner_product(residual_, residual_);
  }
  return size;
}

template <class Real>
double Multigrid<Real>::solve(Values& x, const Values& right, double tolerance, int most,
                              const base::Progress& progress) {
  base::invariant(x.size() == residual_.size() && right.size() == x.size(),
                  "the multigrid's arrays fit its lattice");
  const double whole = inner_product(right, right);
  if (whole == 0) {
    std::ranges::fill(x, Real{0});
    return 0;
  }
  equations().residual(x, right, residual_);
  const double enough = tolerance * tolerance * whole;
  return std::sqrt((equations().is_symmetric() ? conjugate_gradients(x, enough, most)
                                               : conjugate_residuals(x, enough, most, progress)) /
                   whole);
}

template class Multigrid<float>;
template class Multigrid<double>;

}  // namespace airlens::fv
