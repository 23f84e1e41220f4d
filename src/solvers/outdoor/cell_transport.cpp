#include "solvers/outdoor/cell_transport.hpp"

#include "base/error.hpp"
#include "kernels/sparse.hpp"
#include "kernels/sums.hpp"
#include "model/air_properties.hpp"
#include "model/gases.hpp"
#include "solvers/krylov.hpp"

namespace airlens::outdoor {
namespace {

/// An inner face, from the cell that the air leaves.
struct Crossing {
  Index upwind = 0;
  Index downwind = 0;
  Index forward_entry = 0;  ///< of the matrix, in the row of `downwind`
  Index backward_entry = 0;
  double flux = 0;
  double conductance = 0;  ///< m3/s
  double share = 0;        ///< of the way between the centres, at which the face lies
  Vec3 area;
};

class CellTransport final : public solvers::Transport {
 public:
  CellTransport(const octree::PolyMesh& poly, std::span<const double> fluxes, double sign,
                std::span<const double> diffusivities, base::Progress progress)
      : poly_(poly),
        progress_(std::move(progress)),
        entering_(size()),
        leaving_(size()),
        krylov_(size(), false, [this](const Values& b, Values& x, Values& image) {
          kernels::solve_incomplete_lu(rows(), factors_, b, x);
          multiply(x, image);
        }) {
    find_pattern();
    for (Index face = 0; face < fluxes.size(); ++face) {
      const double flux = sign * fluxes[face];
      if (poly.is_inner(face)) {
        crossings_.push_back(crossing_at(face, flux, diffusivities));
      } else {
        (flux > 0 ? leaving_ : entering_)[poly.owners[face]] += std::abs(flux);
      }
    }
    losses_ = leaving_;
    for (const Crossing& face : crossings_) {
      losses_[face.upwind] += face.flux + face.conductance;
      losses_[face.downwind] += face.conductance;
    }
  }

  mesh::Field stationary(std::span<const double> load) override {
    constexpr int most_passes = 60;
    constexpr double enough = 3e-4;  // Of the load, that is out of place.
    constexpr double relaxation = 0.7;
    prepare(0);
    mesh::Field c(size());
    mesh::Field right(load.begin(), load.end());
    solve(right, c, 1e-3);
    const double total = std::sqrt(kernels::inner_product(load, load));
    for (int pass = 0; pass < most_passes; ++pass) {
      progress_.check();
      mesh::Field wanted(load.begin(), load.end());
      add_corrections(corrections(c), wanted);
      for (std::size_t i = 0; i < size(); ++i)
        right[i] = std::lerp(right[i], wanted[i], relaxation);
      if (solve(right, c, 0.1) < enough * total) break;
    }
    solve(right, c, 1e-4);
    for (double& value : c) value = std::max(value, 0.0);
    return c;
  }

  double advance(std::span<double> c, std::span<const double> load, double supplied,
                 double step) override {
    prepare(step);
    mesh::Field right(size());
    double left = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      const double early = (1 - weights_[i]) * leaving_[i] * c[i];
      right[i] = poly_.volumes[i] / step * c[i] + load[i] + entering_[i] * supplied - early;
      left += early;
    }
    for (const Crossing& face : crossings_) {
      const double passed =
          (1 - weight_of(face)) *
          ((face.flux + face.conductance) * c[face.upwind] - face.conductance * c[face.downwind]);
      right[face.upwind] -= passed;
      right[face.downwind] += passed;
    }
    add_corrections(within_means(corrections(c), right), right);
    solve(right, c, 1e-4, 1e-7 * std::sqrt(kernels::inner_product(right, right)));
    for (std::size_t i = 0; i < size(); ++i) {
      c[i] = std::max(c[i], 0.0);
      left += weights_[i] * leaving_[i] * c[i];
    }
    return step * left;
  }

  /// That in which the median cell is flushed twice.
  double accurate_step() const override {
    mesh::Field times(size());
    for (std::size_t i = 0; i < size(); ++i) times[i] = poly_.volumes[i] / losses_[i];
    const auto median = times.begin() + std::ssize(times) / 2;
    std::ranges::nth_element(times, median);
    return 2 * *median;
  }

 private:
  using Values = solvers::Krylov<double>::Values;

  std::size_t size() const { return poly_.volumes.size(); }
  kernels::SparseRows rows() const { return {pattern_.starts, pattern_.items, diagonals_}; }

  Index entry_of(Index row, Index column) const {
    return static_cast<Index>(&*std::ranges::lower_bound(pattern_[row], column) -
                              pattern_.items.data());
  }

  void find_pattern() {
    pattern_ = octree::gather(size(), [&](const auto& add) {
      for (Index cell = 0; cell < size(); ++cell) add(cell, cell);
      for (Index face = 0; face < poly_.neighbours.size(); ++face) {
        add(poly_.owners[face], poly_.neighbours[face]);
        add(poly_.neighbours[face], poly_.owners[face]);
      }
    });
    for (Index cell = 0; cell < size(); ++cell) {
      std::ranges::sort(pattern_[cell]);
      diagonals_.push_back(entry_of(cell, cell));
    }
  }

  Crossing crossing_at(Index face, double flux, std::span<const double> diffusivities) const {
    const Index from = flux > 0 ? poly_.owners[face] : poly_.neighbours[face];
    const Index to = flux > 0 ? poly_.neighbours[face] : poly_.owners[face];
    const octree::FaceShape shape = poly_.shape_of(face);
    const Vec3 area = flux > 0 ? shape.area : -shape.area;
    const double across = dot(area, poly_.centres[to] - poly_.centres[from]);
    const double share =
        std::clamp(dot(area, shape.centre - poly_.centres[from]) / across, 0.0, 1.0);
    return {from,
            to,
            entry_of(to, from),
            entry_of(from, to),
            std::abs(flux),
            std::lerp(diffusivities[from], diffusivities[to], share) * dot(area, area) / across,
            share,
            area};
  }

  double weight_of(const Crossing& face) const {
    return std::max(weights_[face.upwind], weights_[face.downwind]);
  }

  /// For steps of that length, or with 0 for the steady state. Steps are Crank and Nicolson's, and
  /// more implicit where a cell would otherwise lose more than it has.
  void prepare(double step) {
    if (prepared_ == step) return;
    prepared_ = step;
    weights_.assign(size(), 1);
    matrix_.assign(pattern_.items.size(), 0);
    for (std::size_t i = 0; i < size(); ++i) {
      const double storage = step > 0 ? poly_.volumes[i] / step : 0;
      weights_[i] = std::max(0.5, 1 - storage / losses_[i]);
      matrix_[diagonals_[i]] = storage + weights_[i] * leaving_[i];
    }
    for (const Crossing& face : crossings_) {
      const double forwards = weight_of(face) * (face.flux + face.conductance);
      const double backwards = weight_of(face) * face.conductance;
      matrix_[diagonals_[face.upwind]] += forwards;
      matrix_[face.forward_entry] -= forwards;
      matrix_[diagonals_[face.downwind]] += backwards;
      matrix_[face.backward_entry] -= backwards;
    }
    factors_ = matrix_;
    kernels::factor_incomplete_lu(rows(), factors_);
  }

  void multiply(std::span<const double> x, std::span<double> image) const {
    kernels::for_range(0, size(), [&](std::size_t row) {
      double sum = 0;
      for (Index e = pattern_.starts[row]; e < pattern_.starts[row + 1]; ++e)
        sum += matrix_[e] * x[pattern_.items[e]];
      image[row] = sum;
    });
  }

  /// Improves `c` until the residual has shrunk by `reduction`, or to `least`. Returns its first
  /// length.
  double solve(std::span<const double> right, std::span<double> c, double reduction,
               double least = 0) {
    constexpr int most_iterations = 2000;
    Values& residual = krylov_.residual();
    multiply(c, residual);
    for (std::size_t i = 0; i < size(); ++i) residual[i] = right[i] - residual[i];
    const double length =
        std::sqrt(kernels::inner_product(std::span<const double>(residual), residual));
    if (length <= least) return length;
    for (double& value : residual) value /= length;
    if (!std::isfinite(krylov_.iterate(std::max(reduction, least / length), most_iterations)))
      throw base::Failure("the linear solver did not converge");
    for (std::size_t i = 0; i < size(); ++i) c[i] += length * krylov_.solution()[i];
    return length;
  }

  /// What each crossing passes beyond the upwind value, in m3/s of gas (Darwish and Moukalled
  /// 2003).
  mesh::Field corrections(std::span<const double> c) const {
    std::vector<Vec3> gradients(size());
    for (const Crossing& face : crossings_) {
      const Vec3 change = (c[face.downwind] - c[face.upwind]) * face.area;
      gradients[face.upwind] += face.share * change;
      gradients[face.downwind] += (1 - face.share) * change;
    }
    mesh::Field all(crossings_.size());
    kernels::for_range(0, all.size(), [&](std::size_t k) {
      const Crossing& face = crossings_[k];
      const double after = c[face.downwind] - c[face.upwind];
      const Vec3 way = poly_.centres[face.downwind] - poly_.centres[face.upwind];
      const double before =
          2 * dot(gradients[face.upwind], way) / poly_.volumes[face.upwind] - after;
      const double change = std::min(face.share, 0.5) * kernels::van_leer_slope(before, after);
      all[k] = face.flux * std::min(change, c[face.upwind]);
    });
    return all;
  }

  /// Scaled so that they take from no cell more than it has `available`.
  mesh::Field within_means(mesh::Field all, std::span<const double> available) const {
    const auto giver = [&](std::size_t k) {
      return all[k] > 0 ? crossings_[k].upwind : crossings_[k].downwind;
    };
    mesh::Field taken(size());
    for (std::size_t k = 0; k < all.size(); ++k) taken[giver(k)] += std::abs(all[k]);
    for (std::size_t k = 0; k < all.size(); ++k) {
      const Index cell = giver(k);
      if (all[k] != 0) all[k] *= std::clamp(available[cell] / taken[cell], 0.0, 1.0);
    }
    return all;
  }

  void add_corrections(std::span<const double> all, std::span<double> right) const {
    for (std::size_t k = 0; k < all.size(); ++k) {
      right[crossings_[k].upwind] -= all[k];
      right[crossings_[k].downwind] += all[k];
    }
  }

  const octree::PolyMesh& poly_;
  base::Progress progress_;
  std::vector<Crossing> crossings_;
  mesh::Field entering_;  ///< m3/s through the boundary
  mesh::Field leaving_;
  mesh::Field losses_;   ///< m3/s that take gas from each cell
  mesh::Field weights_;  ///< of the step's end
  octree::Lists pattern_;
  std::vector<Index> diagonals_;
  std::vector<double> matrix_;
  std::vector<double> factors_;
  std::optional<double> prepared_;
  solvers::Krylov<double> krylov_;
};

}  // namespace

mesh::Field diffusivities_of(const model::Gas& gas, const CellFlow& flow) {
  mesh::Field all(flow.velocities.size(), model::gas_diffusivity(gas));
  for (std::size_t cell = 0; cell < flow.eddy_viscosity.size() && !gas.diffusivity; ++cell)
    all[cell] += flow.eddy_viscosity[cell] / model::turbulent_schmidt;
  return all;
}

std::unique_ptr<solvers::Transport> make_cell_transport(const octree::PolyMesh& poly,
                                                        const CellFlow& flow, const model::Gas& gas,
                                                        const base::Progress& progress,
                                                        solvers::Direction direction) {
  return std::make_unique<CellTransport>(poly, flow.fluxes,
                                         direction == solvers::Direction::forwards ? 1 : -1,
                                         diffusivities_of(gas, flow), progress);
}

}  // namespace airlens::outdoor
