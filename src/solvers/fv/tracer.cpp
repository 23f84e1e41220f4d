#include "solvers/fv/tracer.hpp"

#include "base/error.hpp"
#include "solvers/fv/geometry.hpp"

namespace airlens::fv {
namespace {

using kernels::for_axes;
using kernels::for_cells;
using kernels::larger;
using kernels::smaller;

constexpr double shortest_step = 0.02;  // s; what is quicker than that is taken implicitly
constexpr double usual_courant = 0.8;   // of convection and half of diffusion
constexpr double changing_courant = 1.3;
constexpr double fast_share = 0.2;  // of the cells, which may pass that

// What the sweeps leave undone moves a value, and may push it past a bound.
constexpr double wanted_move = 2e-3;  // of the largest change in the step
constexpr double negligible = 1e-13;  // of the highest value
constexpr int most_sweeps = 100'000;
constexpr int most_retries = 16;

}  // namespace

Tracer::Tracer(const FaceFluxes& fluxes)
    : fluxes_(&fluxes),
      per_volume_(fluxes.inflow.size()),
      equations_(fluxes.grid().lattice(), false),
      giving_(per_volume_.size()),
      carrying_(giving_),
      explicitness_(giving_),
      steepest_(giving_),
      slopes_{giving_, giving_, giving_},
      gains_(giving_),
      guess_(per_volume_),
      lead_(giving_) {
  const auto volumes = fluxes.grid().node_volumes();
  for (std::size_t i = 0; i < volumes.size(); ++i)
    per_volume_[i] = volumes[i] > 0 ? 1 / volumes[i] : 0;
  refresh();
}

void Tracer::refresh(bool keep_changing) {
  const kernels::Lattice& lattice = equations_.lattice;
  kernels::for_planes(lattice, [&](Plane plane) { fluxes_->link(plane, equations_); });
  Field& rates = gains_;
  for_cells(lattice, [&](std::size_t i) {
    float giving = equations_.diagonal[i];
    float carrying = 0;
    for_axes([&](std::size_t axis) {
      const std::size_t high = i + lattice.strides[axis];
      const Field& up = equations_.upwards[axis];
      const Field& down = equations_.downwards[axis];
      giving += down[i] + up[high];
      carrying += larger(down[i] - up[i], 0.0F) + larger(up[high] - down[high], 0.0F);
    });
    giving_[i] = giving * static_cast<float>(per_volume_[i]);
    carrying_[i] = carrying * static_cast<float>(per_volume_[i]);
    rates[i] = 0.5F * (giving_[i] + carrying_[i]);
  });
  const double courant = keep_changing ? changing_courant : usual_courant;
  longest_step_ =
      std::max(shortest_step, courant / rate_exceeded_by(fast_share, fluxes_->grid(), rates));
  step_ = 0;
}

// No old value may enter a new one with a negative weight. So what a cell gives of its old value,
// and what its slope takes away, are together no more than it has.
void Tracer::prepare(double step) {
  step_ = step;
  const auto volumes = fluxes_->grid().node_volumes();
  for_cells(equations_.lattice, [&, seconds = static_cast<float>(step)](std::size_t i) {
    constexpr float all = 1 - 1e-5F;
    const float given = seconds * giving_[i] + 1e-20F;
    const float carried = seconds * carrying_[i] + 1e-20F;
    const float share = smaller(0.5F, (all - 0.5F * smaller(carried, 1.0F)) / given);
    explicitness_[i] = share;
    steepest_[i] = smaller(1.0F, (all - share * given) / carried);
    const float diagonal =
        static_cast<float>(volumes[i]) * (giving_[i] + 1 / (seconds * (1 - share)));
    equations_.diagonal[i] = diagonal;
    equations_.inverse[i] = kernels::reciprocal(diagonal);
  });
}

// Nor may a slope bring the cell downstream more of its own value than the face brings of another.
void Tracer::find_slopes(Plane plane, std::span<const double> c) {
  const mesh::Grid& grid = fluxes_->grid();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t s = grid.lattice().strides[axis];
    const std::vector<float>& open = grid.apertures(axis);
    const Field& up = equations_.upwards[axis];
    const Field& down = equations_.downwards[axis];
    for_cells(plane, [&](std::size_t i) {
      const auto before = static_cast<float>(c[i] - c[i - s]);
      const auto after = static_cast<float>(c[i + s] - c[i]);
      const auto limit = [&](float out, float back, float upstream, float downstream) {
        const float most = smaller(steepest_[i] * std::abs(upstream),
                                   explicitness_[i] * std::abs(downstream) *
                                       (1 - 1e-5F + back / larger(out - back, 1e-20F)));
        return out > back ? most : 1.0F;
      };
      const float most = kernels::is_positive(smaller(open[i], open[i + s])) *
                         smaller(limit(up[i + s], down[i + s], before, after),
                                 limit(down[i], up[i], after, before));
      slopes_[axis][i] =
          larger(-most, smaller(most, 0.5F * kernels::van_leer_slope(before, after)));
    });
  }
}

Tracer::Start Tracer::start(std::span<const double> c, std::span<const double> load,
                            double supplied) {
  const FaceFluxes& fluxes = *fluxes_;
  const kernels::Lattice& lattice = equations_.lattice;
  kernels::for_planes(lattice, [&](Plane plane) { find_slopes(plane, c); });
  const std::vector<Start> planes = kernels::map_planes(lattice, [&](Plane plane) {
    for_cells(plane, [&, supplied, step = step_](std::size_t i) {
      double gain = load[i] + supplied * fluxes.inflow[i] - fluxes.outflow[i] * c[i];
      for_axes([&](std::size_t axis) {
        const std::size_t s = lattice.strides[axis];
        const auto carried = [&](std::size_t face) {
          const double flow = fluxes.flows[axis][face];
          return larger(flow, 0.0) * (c[face - s] + slopes_[axis][face - s]) -
                 larger(-flow, 0.0) * (c[face] - slopes_[axis][face]) +
                 fluxes.conductances[axis][face] * (c[face - s] - c[face]);
        };
        gain += carried(i) - carried(i + s);
      });
      gains_[i] = static_cast<float>(gain);
      guess_[i] = c[i] + step * per_volume_[i] * gain;
    });
    return Start{kernels::inner_product(plane, fluxes.outflow, c),
                 kernels::largest(plane, [&](std::size_t i) { return c[i]; }),
                 kernels::largest(plane, [&](std::size_t i) { return load[i]; })};
  });
  Start all{.highest = supplied};
  for (const Start& own : planes)
    all = {all.leaving + own.leaving, std::max(all.highest, own.highest),
           std::max(all.load, own.load)};
  return all;
}

void Tracer::solve(double highest) {
  Field& residual = slopes_[0];
  for (int done = 0, wanted = sweeps_; done < most_sweeps; wanted += 2 + wanted / 8 * 2) {
    for (; done < wanted; ++done) equations_.sweep(lead_, gains_, done % 2 == 0);
    const auto sizes = kernels::map_planes(equations_.lattice, [&](Plane plane) {
      equations_.residual(plane, lead_, gains_, residual);
      const float move = kernels::largest(plane, [&](std::size_t i) {
        const float rounding = 1e-6F * equations_.diagonal[i] * std::abs(lead_[i]);
        return static_cast<float>(per_volume_[i]) * larger(std::abs(residual[i]) - rounding, 0.0F);
      });
      return std::array{move, kernels::largest(plane, [&](std::size_t i) { return lead_[i]; })};
    });
    float move = 0;
    float lead = 0;
    for (const auto [own_move, own_lead] : sizes) {
      if (!std::isfinite(own_lead)) throw base::Failure("the gas grows without bound");
      move = std::max(move, own_move);
      lead = std::max(lead, own_lead);
    }
    const double excess = step_ * move / (wanted_move * lead + negligible * highest + 1e-30);
    sweeps_ = std::max(excess < 0.3 ? done - 2 : done, 2);
    if (excess <= 1) return;
  }
  throw base::Failure("a step of the gas does not converge");
}

// The new values come from the fluxes, so they conserve the gas however well the lead is known.
// What is cut off at a bound shows in the run's balance.
double Tracer::finish(std::span<double> c, double highest, double ceiling) {
  struct Sums {
    double leaving = 0;
    double overshoot = 0;
  };
  const FaceFluxes& fluxes = *fluxes_;
  for (int retry = 0;; ++retry) {
    const std::vector<Sums> planes = kernels::map_planes(equations_.lattice, [&](Plane plane) {
      const double overshoot = kernels::largest(plane, [&, ceiling, step = step_](std::size_t i) {
        const double value =
            guess_[i] + step * per_volume_[i] * fluxes.upwind_gain(equations_, lead_, i);
        c[i] = larger(smaller(value, ceiling), 0.0);
        return value - c[i];
      });
      Sums sums{.overshoot = overshoot};
      if (kernels::largest(plane, [&](std::size_t i) { return fluxes.outflow[i]; }) == 0)
        return sums;
      for (std::size_t i = plane.first; i < plane.end; ++i)
        sums.leaving += fluxes.outflow[i] * lead_[i];
      return sums;
    });
    Sums all;
    for (const Sums& own : planes)
      all = {all.leaving + own.leaving, std::max(all.overshoot, own.overshoot)};
    if (all.overshoot <= 100 * negligible * highest || retry == most_retries) return all.leaving;
    equations_.relax(lead_, gains_, sweeps_ + 2 * retry);
  }
}

double Tracer::advance(std::span<double> c, std::span<const double> load, double supplied,
                       double seconds, const base::Progress& progress) {
  const auto steps =
      static_cast<std::size_t>(std::clamp(std::ceil(seconds / longest_step_), 1.0, 1e15));
  if (const double step = seconds / static_cast<double>(steps); step != step_) prepare(step);
  double left = 0;
  for (std::size_t n = 0; n < steps; ++n) {
    progress.check();
    const Start old = start(c, load, supplied);
    solve(old.highest);
    const double ceiling = old.load > 0 ? geometry::Bounds::unbounded : old.highest;
    left += step_ * (old.leaving + finish(c, old.highest, ceiling));
  }
  return left;
}

}  // namespace airlens::fv
