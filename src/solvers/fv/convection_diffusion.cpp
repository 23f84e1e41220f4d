#include "solvers/fv/convection_diffusion.hpp"

#include "kernels/vectorise.hpp"

namespace airlens::fv {

using kernels::for_axes;
using kernels::for_range;
using kernels::is_positive;
using kernels::larger;

Geometry::Geometry(const mesh::Grid& cells)
    : grid(&cells),
      lattice(cells.lattice()),
      volumes(cells.node_volumes().begin(), cells.node_volumes().end()),
      live(volumes.size()) {
  const mesh::GridFrame& frame = cells.frame();
  areas.fill(live);
  per_gap = per_side = areas;
  lattice.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
    const std::array place{i, j, k};
    const std::array sides{frame.side(0, i), frame.side(1, j), frame.side(2, k)};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      areas[axis][cell] = cells.apertures(axis)[cell] *
                          static_cast<float>(sides[(axis + 1) % 3] * sides[(axis + 2) % 3]);
      per_gap[axis][cell] = static_cast<float>(1 / frame.gap(axis, place[axis]));
      per_side[axis][cell] = static_cast<float>(1 / sides[axis]);
    }
  });
  for (Index i = 0; i < live.size(); ++i) {
    if (!cells.is_live(i)) continue;
    live[i] = 1;
    if (runs.empty() || runs.back().part != cells.part_of(i))
      runs.push_back({i, i, cells.part_of(i)});
    runs.back().end = i + 1;
  }
  part_volumes = part_sums(volumes, live);
}

std::vector<double> Geometry::part_sums(const Field& a, const Field& b) const {
  std::vector<double> sums(grid->part_count());
  for (const auto [first, end, part] : runs) {
    sums[part] += kernels::inner_product(std::span(a).subspan(first, end - first),
                                         std::span(b).subspan(first, end - first));
  }
  return sums;
}

void Geometry::add_by_part(std::span<const double> factors, const Field& weights,
                           Field& values) const {
  for (const Run& run : runs) {
    const auto factor = static_cast<float>(factors[run.part]);
    for_range(run.first, run.end, [&](std::size_t i) { values[i] += factor * weights[i]; });
  }
}

ConvectionDiffusion::ConvectionDiffusion(const kernels::Lattice& lattice)
    : equations(lattice, false), right(lattice.size()), resistance(right) {
  slopes_.fill(right);
}

template <bool WithSlopes>
void ConvectionDiffusion::fill(const Faces& flows, const Faces& conductances) {
  const kernels::Lattice lattice = equations.lattice;
  for_range(lattice.first(), lattice.end(), [&](std::size_t i) {
    float arriving = 0;
    float carried = 0;
    for_axes([&](std::size_t axis) {
      const std::size_t s = lattice.strides[axis];
      const float low = flows[axis][i];
      const float high = flows[axis][i + s];
      const float conductance = conductances[axis][i];
      arriving += conductance + larger(low, 0.0F) + conductances[axis][i + s] + larger(-high, 0.0F);
      if constexpr (WithSlopes) {
        const Field& slope = slopes_[axis];
        carried += larger(low, 0.0F) * slope[i - s] - larger(-high, 0.0F) * slope[i + s] +
                   (larger(-low, 0.0F) - larger(high, 0.0F)) * slope[i];
      }
      equations.upwards[axis][i] = conductance + larger(low, 0.0F);
      equations.downwards[axis][i] = conductance + larger(-low, 0.0F);
    });
    equations.diagonal[i] = arriving;
    right[i] = carried;
  });
}

void ConvectionDiffusion::link(const Faces& flows, const Faces& conductances) {
  fill<false>(flows, conductances);
}

void ConvectionDiffusion::link(const Faces& flows, const Faces& conductances, const Field& values) {
  const kernels::Lattice lattice = equations.lattice;
  for_range(lattice.first(), lattice.end(), [&](std::size_t i) {
    for_axes([&](std::size_t axis) {
      const std::size_t s = lattice.strides[axis];
      const Field& open = conductances[axis];
      slopes_[axis][i] =
          0.5F * is_positive(kernels::smaller(open[i], open[i + s])) *
          kernels::van_leer_slope(values[i] - values[i - s], values[i + s] - values[i]);
    });
  });
  fill<true>(flows, conductances);
}

void ConvectionDiffusion::add_inertia(const Field& values, const Field& volumes,
                                      const Inertia& inertia) {
  const kernels::Lattice& lattice = equations.lattice;
  const float under_relaxation = inertia.under_relaxation;
  for_range(lattice.first(), lattice.end(), [&](std::size_t i) {
    resistance[i] = volumes[i] * inertia.rate[i] + under_relaxation * equations.diagonal[i];
    right[i] += resistance[i] * values[i];
    const float diagonal = is_positive(volumes[i]) * (equations.diagonal[i] + resistance[i]);
    equations.inverse[i] = is_positive(diagonal) / (diagonal + (1 - is_positive(diagonal)));
  });
}

void ConvectionDiffusion::relax(Field& values, int pairs) {
  for (int pass = 0; pass < 2 * pairs; ++pass) equations.sweep(values, right, pass % 2 == 0);
}

void find_conductances(const Geometry& geometry, const Field& eddy_viscosity, float molecular,
                       float sigma, Faces& conductances) {
  const kernels::Lattice lattice = geometry.lattice;
  const float per_sigma = 0.5F / sigma;
  for_range(lattice.first(), lattice.end(), [&](std::size_t i) {
    for_axes([&](std::size_t axis) {
      const float sum = eddy_viscosity[i] + eddy_viscosity[i - lattice.strides[axis]];
      conductances[axis][i] =
          geometry.areas[axis][i] * geometry.per_gap[axis][i] * (molecular + per_sigma * sum);
    });
  });
}

}  // namespace airlens::fv
