#include "solvers/fv/multigrid.hpp"

#include <limits>

namespace airlens::fv {
namespace {

using kernels::for_cells;
using kernels::inner_product;
using kernels::Lattice;
using kernels::Plane;
using Axes = std::array<Coarsening, 3>;

constexpr std::size_t no_axis = 3;

/// Of the cells of the level before. One that joined only the few short cells of a stretched grid
/// would cost more than it brings.
constexpr double largest_share = 0.4;

double coarse_count(std::array<std::vector<double>, 3> sides, double longest) {
  double count = 1;
  for (std::vector<double>& along : sides)
    count *= static_cast<double>(Coarsening(along, longest).starts.size());
  return count;
}

/// A coarse plane, and the one or two fine ones that it holds.
class Layer {
 public:
  Layer(const Lattice& fine, const Lattice& coarse, const Axes& axes, std::size_t number)
      : fine_(&fine),
        coarse_(&coarse),
        axes_(&axes),
        number_(number),
        low_(fine, axes[2].starts[number]),
        is_double_(axes[2].seconds[number] > 0) {}

  template <class Visit>
  void for_fine_planes(const Visit& visit) const {
    visit(low_);
    if (is_double_) visit(Plane(*fine_, low_.number + 1));
  }

  /// Sums each block. On faces that lie `across` an axis, only the block's low ones count.
  void restrict_to(const Field& fine, Field& coarse, Field& scratch,
                   std::size_t across = no_axis) const {
    const bool adds_planes = is_double_ && across != 2;
    const std::size_t plane = fine_->strides[2];
    if (adds_planes)
      for_cells(low_, [&](std::size_t i) { scratch[i] = fine[i] + fine[i + plane]; });
    const Coarsening& x = (*axes_)[0];
    const Coarsening& y = (*axes_)[1];
    const float along = across == 0 ? 0 : 1;
    for (std::size_t j = 0; j < coarse_->counts[1]; ++j) {
      const float* near =
          &(adds_planes ? scratch : fine)[fine_->index(0, y.starts[j], low_.number)];
      const float* far = near + fine_->strides[1];
      const float second = across == 1 ? 0 : y.seconds[j];
      float* sums = &coarse[coarse_->index(0, j, number_)];
      for (std::size_t i = 0; i < coarse_->counts[0]; ++i) {
        const Index at = x.starts[i];
        sums[i] = near[at] + second * far[at] +
                  along * x.seconds[i] * (near[at + 1] + second * far[at + 1]);
      }
    }
  }

  /// Adds each block's value to its cells. The `scratch` must hold zeros between the rows.
  void prolong(const Field& coarse, Field& fine, Field& scratch) const {
    const Coarsening& x = (*axes_)[0];
    const Coarsening& y = (*axes_)[1];
    for (std::size_t j = 0; j < coarse_->counts[1]; ++j) {
      const float* values = &coarse[coarse_->index(0, j, number_)];
      float* row = &scratch[fine_->index(0, y.starts[j], low_.number)];
      for (std::size_t i = 0; i < fine_->counts[0]; ++i) row[i] = values[x.holders[i]];
      if (y.seconds[j] > 0) std::copy_n(row, fine_->counts[0], row + fine_->strides[1]);
    }
    for_fine_planes([&](Plane plane) {
      const std::size_t above = plane.first - low_.first;
      for_cells(plane, [&](std::size_t i) { fine[i] += scratch[i - above]; });
    });
  }

  /// Summing makes diffusion too strong by the ratio of the gaps, so its part of a link is scaled.
  void coarsen_links(const Multigrid::Equations& fine, Multigrid::Equations& coarse, Field& scratch,
                     std::size_t axis) const {
    Field& up = coarse.upwards[axis];
    Field& down = coarse.downwards[axis];
    const bool symmetric = coarse.is_symmetric();
    restrict_to(fine.upwards[axis], up, scratch, axis);
    if (!symmetric) restrict_to(fine.downwards[axis], down, scratch, axis);
    const std::vector<float>& ratios = (*axes_)[axis].gap_ratios;
    for (std::size_t j = 0; j < coarse_->counts[1]; ++j) {
      for (std::size_t i = 0; i < coarse_->counts[0]; ++i) {
        const std::size_t cell = coarse_->index(i, j, number_);
        const float ratio = ratios[axis == 0 ? i : axis == 1 ? j : number_];
        if (symmetric) {
          up[cell] *= ratio;
          continue;
        }
        const float excess = 0.7F * (1 - ratio) * std::min(up[cell], down[cell]);
        up[cell] -= excess;
        down[cell] -= excess;
      }
    }
  }

 private:
  const Lattice* fine_;
  const Lattice* coarse_;
  const Axes* axes_;
  std::size_t number_;
  Plane low_;
  bool is_double_;
};

/// Each goes to the thread that has its lower fine plane.
template <class Visit>
void for_layers(const Lattice& fine, const Lattice& coarse, const Axes& axes, const Visit& visit) {
  kernels::for_planes(fine, [&](Plane plane) {
    const Index holder = axes[2].holders[plane.number];
    if (axes[2].starts[holder] == plane.number) visit(Layer(fine, coarse, axes, holder));
  });
}

}  // namespace

Coarsening::Coarsening(std::vector<double>& sides, double longest) {
  std::vector<double> joined;
  for (Index n = 0; n < sides.size();) {
    const Index step = n + 1 < sides.size() && sides[n] + sides[n + 1] <= 2 * longest ? 2 : 1;
    const double side = sides[n] + (step == 2 ? sides[n + 1] : 0);
    gap_ratios.push_back(
        n == 0 ? 1 : static_cast<float>((sides[n - 1] + sides[n]) / (joined.back() + side)));
    holders.insert(holders.end(), step, static_cast<Index>(joined.size()));
    starts.push_back(n);
    seconds.push_back(step == 2 ? 1 : 0);
    joined.push_back(side);
    n += step;
  }
  sides = std::move(joined);
}

Multigrid::Multigrid(const mesh::GridFrame& frame, bool symmetric) {
  std::array sides{frame.sides_along(0), frame.sides_along(1), frame.sides_along(2)};
  double longest = 0;
  for (Lattice cells = frame.lattice; cells.cell_count() > 8;) {
    double finest = std::numeric_limits<double>::infinity();  // Mean of two neighbours.
    for (const std::vector<double>& along : sides) {
      for (std::size_t n = 1; n < along.size(); ++n)
        finest = std::min(finest, (along[n - 1] + along[n]) / 2);
    }
    longest = std::max(2 * longest, 1.5 * finest);
    const double wanted = std::max(largest_share * static_cast<double>(cells.cell_count()),
                                   coarse_count(sides, std::numeric_limits<double>::infinity()));
    while (frame.is_stretched() && coarse_count(sides, longest) > wanted) longest *= 1.1;
    Axes axes{Coarsening(sides[0], longest), Coarsening(sides[1], longest),
              Coarsening(sides[2], longest)};
    cells = Lattice({sides[0].size(), sides[1].size(), sides[2].size()});
    const Field zeros(cells.size());
    levels_.push_back({std::move(axes), Equations(cells, symmetric), zeros, zeros, zeros});
  }
}

void Multigrid::prepare(Equations& finest, Field& scratch) {
  Equations* fine = &finest;
  Field* spare = &scratch;
  for (Level& level : levels_) {
    Equations& coarse = level.equations;
    for_layers(fine->lattice, coarse.lattice, level.axes, [&](const Layer& layer) {
      layer.restrict_to(fine->diagonal, coarse.diagonal, *spare);
      for (std::size_t axis = 0; axis < 3; ++axis) layer.coarsen_links(*fine, coarse, *spare, axis);
      layer.for_fine_planes([&](Plane plane) { fine->complete(plane); });
    });
    fine = &coarse;
    spare = &level.scratch;
  }
  kernels::for_planes(fine->lattice, [&](Plane plane) { fine->complete(plane); });
}

void Multigrid::cycle(std::size_t depth, const Equations& own, Field& x, const Field& right,
                      Field& scratch) {
  for_cells(own.lattice, [&](std::size_t i) { x[i] = 0; });
  if (depth == levels_.size()) return own.relax(x, right, 12);
  const int passes = depth == 0 && own.is_symmetric() ? 1 : 2;
  own.relax(x, right, passes);
  Level& next = levels_[depth];
  const Lattice& cells = next.equations.lattice;
  for_layers(own.lattice, cells, next.axes, [&](const Layer& layer) {
    layer.for_fine_planes([&](Plane plane) { own.residual(plane, x, right, scratch); });
    layer.restrict_to(scratch, next.right, scratch);
  });
  cycle(depth + 1, next.equations, next.x, next.right, next.scratch);
  for_layers(own.lattice, cells, next.axes,
             [&](const Layer& layer) { layer.prolong(next.x, x, scratch); });
  for (int pass = passes; pass-- > 0;) own.sweep(x, right, pass % 2 != 0);
}

double Multigrid::solve(Equations& finest, Field& x, Field& residual, Workspace& workspace,
                        double tolerance, int most) {
  const Lattice& lattice = finest.lattice;
  Field smoothed;
  Field direction;
  Field image;  // Minus A times the direction, and the cycle's scratch.
  const Loan loan(workspace, smoothed, direction, image);
  const double whole = kernels::sum_planes(lattice, [&](Plane plane) {
    for_cells(plane, [&](std::size_t i) { x[i] = 0; });
    return inner_product(plane, residual, residual);
  });
  if (whole == 0) return 0;
  prepare(finest, image);
  double size = whole;
  double before = 0;
  for (int turn = 0; turn < most && size > tolerance * tolerance * whole; ++turn) {
    cycle(finest, smoothed, residual, image);
    const double now = inner_product(lattice, residual, smoothed);
    if (turn > 0) {
      for_cells(lattice, [&, kept = static_cast<float>(now / before)](std::size_t i) {
        smoothed[i] += kept * direction[i];
      });
    }
    std::swap(smoothed, direction);
    before = now;
    const double curvature = -kernels::sum_planes(lattice, [&](Plane plane) {
      finest.residual(plane, direction, {}, image);
      return inner_product(plane, direction, image);
    });
    if (!(curvature > 0 && now > 0)) break;
    size = kernels::sum_planes(lattice, [&](Plane plane) {
      for_cells(plane, [&, step = static_cast<float>(now / curvature)](std::size_t i) {
        x[i] += step * direction[i];
        residual[i] += step * image[i];
      });
      return inner_product(plane, residual, residual);
    });
  }
  return std::sqrt(size / whole);
}

}  // namespace airlens::fv
