// Upwind equations by multigrid, with the limited slopes on the right side until they stop
// changing. Corrections are found in single precision, from residuals in double precision.
#include "base/error.hpp"
#include "fields/zones.hpp"
#include "solvers/fv/multigrid.hpp"
#include "solvers/fv/tracer.hpp"

namespace airlens::fv {
namespace {

using kernels::for_cells;
using kernels::inner_product;
using kernels::larger;
using kernels::Plane;

constexpr std::size_t kept_directions = 2;

class SteadyTracer {
 public:
  SteadyTracer(const FaceFluxes& fluxes, std::span<const double> load,
               const base::Progress& progress);

  Values solve() &&;

 private:
  void link();
  void follow_slopes();
  void shift_to_balance();
  double find_residual();
  double correct(double size, double tolerance, int most);

  const FaceFluxes* fluxes_;
  std::span<const double> load_;
  const base::Progress* progress_;
  kernels::Lattice lattice_;
  kernels::SevenPoint equations_;
  Multigrid multigrid_;
  std::vector<double> loads_;     ///< of each part
  std::vector<double> outflows_;  ///< likewise
  std::vector<Index> outlets_;
  Values c_;
  Values right_;
  Field residual_;
  std::array<Field, kept_directions> directions_;
  std::array<Field, kept_directions> images_;  ///< minus A times those
};

SteadyTracer::SteadyTracer(const FaceFluxes& fluxes, std::span<const double> load,
                           const base::Progress& progress)
    : fluxes_(&fluxes),
      load_(load),
      progress_(&progress),
      lattice_(fluxes.grid().lattice()),
      equations_(lattice_, false),
      multigrid_(fluxes.grid().frame(), false),
      loads_(fields::part_sums(fluxes.grid(), load)),
      outflows_(fields::part_sums(fluxes.grid(), fluxes.outflow)),
      c_(load.size()),
      right_(load.begin(), load.end()),
      residual_(load.size()) {
  directions_.fill(residual_);
  images_.fill(residual_);
  link();
}

void SteadyTracer::link() {
  kernels::for_planes(lattice_, [&](Plane plane) { fluxes_->link(plane, equations_); });
  for (Index i = 0; i < c_.size(); ++i) {
    if (fluxes_->outflow[i] > 0) outlets_.push_back(i);
    const Index part = fluxes_->grid().part_of(i);
    if (part == mesh::no_part || outflows_[part] > 0) continue;
    for (std::size_t axis = 0; axis < 3; ++axis)
      equations_.upwards[axis][i] = equations_.downwards[axis][i] = 0;
  }
  multigrid_.prepare(equations_, residual_);
}

void SteadyTracer::follow_slopes() {
  const std::array slopes{directions_[0].data(), images_[0].data(), residual_.data()};
  for_cells(lattice_, [&](std::size_t i) {
    kernels::for_axes([&](std::size_t axis) {
      const std::size_t s = lattice_.strides[axis];
      const std::vector<float>& open = fluxes_->grid().apertures(axis);
      slopes[axis][i] = 0.5F * kernels::is_positive(kernels::smaller(open[i], open[i + s])) *
                        kernels::van_leer_slope(static_cast<float>(c_[i] - c_[i - s]),
                                                static_cast<float>(c_[i + s] - c_[i]));
    });
  });
  for_cells(lattice_, [&](std::size_t i) {
    double wanted = load_[i];
    kernels::for_axes([&](std::size_t axis) {
      const std::size_t s = lattice_.strides[axis];
      const auto carried = [&](std::size_t face) {
        const double flow = fluxes_->flows[axis][face];
        return larger(flow, 0.0) * slopes[axis][face - s] + larger(-flow, 0.0) * slopes[axis][face];
      };
      wanted += carried(i) - carried(i + s);
    });
    right_[i] += 0.7 * (wanted - right_[i]);
  });
}

// In a room that is barely aired, the level of a whole part is beyond single precision.
void SteadyTracer::shift_to_balance() {
  const mesh::Grid& grid = fluxes_->grid();
  std::vector<double> shifts = loads_;
  for (const Index cell : outlets_) shifts[grid.part_of(cell)] -= fluxes_->outflow[cell] * c_[cell];
  for (std::size_t part = 0; part < shifts.size(); ++part)
    shifts[part] = outflows_[part] > 0 ? shifts[part] / outflows_[part] : 0;
  kernels::for_planes(lattice_, [&](Plane plane) {
    for (auto i = static_cast<Index>(plane.first); i < plane.end; ++i) {
      if (const Index part = grid.part_of(i); part != mesh::no_part) c_[i] += shifts[part];
    }
  });
}

/// Returns its size, by which it is divided to keep its squares within the range of a float.
double SteadyTracer::find_residual() {
  shift_to_balance();
  const double scale = std::ranges::max(kernels::map_planes(lattice_, [&](Plane plane) {
    return kernels::largest(plane, [&](std::size_t i) {
      return residual_[i] = static_cast<float>(right_[i] + fluxes_->upwind_gain(equations_, c_, i));
    });
  }));
  if (!(scale > 1e-36)) return scale;
  const double size = std::sqrt(kernels::sum_planes(lattice_, [&](Plane plane) {
    for_cells(plane, [&, factor = static_cast<float>(1 / scale)](std::size_t i) {
      residual_[i] *= factor;
    });
    return inner_product(plane, residual_, residual_);
  }));
  for_cells(lattice_,
            [&, factor = static_cast<float>(1 / size)](std::size_t i) { residual_[i] *= factor; });
  return scale * size;
}

/// Generalised conjugate residuals, until the residual is `tolerance` of the `size` that
/// find_residual() gave. Returns a bound on the size of the change.
double SteadyTracer::correct(double size, double tolerance, int most) {
  if (!(size > 1e-36)) return 0;
  double change = 0;
  std::array<double, kept_directions> squares{};
  double left = 1;  // Squared.
  for (std::size_t turn = 0; std::cmp_less(turn, most) && left > tolerance * tolerance; ++turn) {
    progress_->check();
    const std::size_t slot = turn % kept_directions;
    Field& direction = directions_[slot];
    Field& image = images_[slot];
    multigrid_.cycle(equations_, direction, residual_, image);
    for_cells(lattice_, [&](std::size_t i) {
      image[i] = static_cast<float>(fluxes_->upwind_gain(equations_, direction, i));
    });
    for (std::size_t old = 0; old < std::min(turn, kept_directions); ++old) {
      if (old == slot) continue;
      const auto overlap =
          static_cast<float>(inner_product(lattice_, image, images_[old]) / squares[old]);
      for_cells(lattice_, [&, overlap](std::size_t i) {
        direction[i] -= overlap * directions_[old][i];
        image[i] -= overlap * images_[old][i];
      });
    }
    squares[slot] = inner_product(lattice_, image, image);
    if (!(squares[slot] > 0)) break;
    const auto step =
        static_cast<float>(-inner_product(lattice_, residual_, image) / squares[slot]);
    change += size * std::abs(step) * std::sqrt(inner_product(lattice_, direction, direction));
    left = kernels::sum_planes(lattice_, [&](Plane plane) {
      for_cells(plane, [&, step, size](std::size_t i) {
        c_[i] += size * step * direction[i];
        residual_[i] += step * image[i];
      });
      return inner_product(plane, residual_, residual_);
    });
  }
  return change;
}

Values SteadyTracer::solve() && {
  const double whole = std::sqrt(inner_product(lattice_, load_, load_));
  if (whole == 0) return std::move(c_);
  correct(find_residual(), 1e-3, 100);
  for (int turn = 0; turn < 200; ++turn) {
    follow_slopes();
    const double change = correct(find_residual(), 0.1, 10);
    if (change <= 1e-5 * std::sqrt(inner_product(lattice_, c_, c_))) break;
  }
  double left = find_residual();
  for (double before = geometry::Bounds::unbounded; left > 1e-10 * whole && left < 0.9 * before;) {
    correct(left, std::max(1e-4, 0.5e-10 * whole / left), 200);
    before = std::exchange(left, find_residual());
  }
  if (!(left < 1e-6 * whole)) throw base::Failure("the steady concentration was not found");
  for (double& value : c_) value = larger(value, 0.0);  // The slopes lag the last solve a little.
  return std::move(c_);
}

}  // namespace

Values steady_tracer(const FaceFluxes& fluxes, std::span<const double> load,
                     const base::Progress& progress) {
  return SteadyTracer(fluxes, load, progress).solve();
}

}  // namespace airlens::fv
