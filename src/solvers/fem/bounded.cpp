// One step solves (M / dt + L theta) c' = (M / dt - L (1 - theta)) c + supply + load + correction,
// with lumped masses M and the low-order operator L. Each node has its own theta: 1/2, or more if
// the right side would get a negative coefficient. As theta scales L's columns, what leaves one
// node still enters another.
//
// It is solved for the blend y = theta c' + (1 - theta) c, which saves a product with L:
// (M / (theta dt) + L) y = M c / (theta dt) + supply + load + correction.
#include "solvers/fem/bounded.hpp"

#include "kernels/sums.hpp"
#include "solvers/fem/assembly.hpp"
#include "solvers/fem/bounded_steady.hpp"
#include "solvers/fem/linear_solver.hpp"
#include "solvers/fem/stepper.hpp"

namespace airlens::fem {
namespace {

using kernels::for_range;
using kernels::for_row;

class Bounded final : public solvers::Transport {
 public:
  Bounded(const mesh::TetMesh& mesh, const fields::Flow& flow, double diffusivity,
          base::Progress progress, Correction correction)
      : edges_(mesh, flow, diffusivity), progress_(std::move(progress)), correction_(correction) {
    mesh::Field volumes(mesh.node_volumes().begin(), mesh.node_volumes().end());
    std::ranges::replace(volumes, 0.0, dead_volume(mesh));
    volumes_ = edges_.layout().stacked(volumes);
    const kernels::Columns& layout = edges_.layout();
    for (std::size_t i = 0; i < volumes_.size(); ++i) {
      if (edges_.inflow()[i] > 0 || edges_.outflow()[i] > 0) vent_places_.push_back(i);
    }
    if (correction_ == Correction::none) return;
    for (const kernels::UpwindedEdges::Arm& arm : edges_.upwinded().arms)
      watched_.push_back(static_cast<Index>((arm.neighbour + 1 - layout.at(0)) / layout.stride));
    std::ranges::sort(watched_);
    watched_.erase(std::ranges::unique(watched_).begin(), watched_.end());
  }

  mesh::Field stationary(std::span<const double> load) override {
    return solve_bounded_steady(edges_, edges_.layout().stacked(load),
                                correction_ == Correction::limited, progress_);
  }

  double advance(std::span<double> c, std::span<const double> load, double supplied,
                 double step) override {
    if (step != step_) prepare(c, step);
    const kernels::Columns& layout = edges_.layout();
    assemble_right(c, load);
    for (const std::size_t i : vent_places_) right_[i] += edges_.inflow()[i] * supplied;
    if (!watched_.empty()) correct(c, load, supplied);
    const double scale = take_from_blend(stepper_->solve(right_));
    layout.unstack(work_, c, scale);
    double leaving = 0;
    for (const std::size_t i : vent_places_)
      leaving += edges_.outflow()[i] * (scale * (1 - explicitness_[i]) * work_[i] + old_part_[i]);
    return step * leaving;
  }

  /// At nine nodes in ten the air may move half a cell, and diffusion may spread over about two.
  /// Diffusion alone never asks for under a second: what it evens out faster is not of interest.
  double accurate_step() const override {
    mesh::Field rates;
    rates.reserve(volumes_.size());
    for (std::size_t i = 0; i < volumes_.size(); ++i) {
      const double exchange = std::max(2 * edges_.throughflow()[i],
                                       std::min(edges_.low_order().values[i] / 12, volumes_[i]));
      if (exchange > 0) rates.push_back(exchange / volumes_[i]);
    }
    if (rates.empty()) return solvers::Transport::accurate_step();
    const auto typical = rates.begin() + std::ssize(rates) * 9 / 10;
    std::ranges::nth_element(rates, typical);
    return 1 / *typical;
  }

 private:
  void prepare(std::span<const double> c, double step) {
    step_ = step;
    stepper_.reset();
    const std::size_t size = volumes_.size();
    for (Vector* const vector : {&explicitness_, &storage_, &old_part_, &right_, &work_})
      vector->resize(size);
    Matrix matrix = edges_.low_order();
    for_range(0, size, [&](std::size_t i) {
      explicitness_[i] = kernels::smaller(
          0.5, 0.9 * volumes_[i] / (step * kernels::larger(matrix.values[i], 1e-200)));
      storage_[i] = volumes_[i] / (step * (1 - explicitness_[i]));
      matrix.values[i] += storage_[i];
    });
    edges_.layout().stack(c, work_);
    stepper_.emplace(std::move(matrix), work_, progress_);
    if (watched_.empty()) return;
    for (Vector* const vector : {&row_sums_, &c_, &explicit_side_}) vector->resize(size);
    for_range(0, size,
              [&](std::size_t i) { row_sums_[i] = volumes_[i] / step + edges_.inflow()[i]; });
    kernels::find_residual(edges_.layout(), edges_.low_order().values, explicitness_, row_sums_,
                           row_sums_, watched_);
    shares_.resize(2 * size);
    sent_.resize(edges_.layout().matrix_size());
  }

  void assemble_right(std::span<const double> c, std::span<const double> load) {
    const kernels::Columns& layout = edges_.layout();
    kernels::for_shares(layout.count, layout.levels, [&](std::size_t first, std::size_t end) {
      for (std::size_t column = first; column < end; ++column) {
        for_column(column, [&](std::size_t i, std::size_t node) {
          old_part_[i] = explicitness_[i] * c[node];
          right_[i] = storage_[i] * c[node] + load[node];
        });
      }
    });
  }

  /// Calls `body(place, node)`.
  template <class Body>
  void for_column(std::size_t column, const Body& body) const {
    const kernels::Columns& layout = edges_.layout();
    for_row(0, layout.levels,
            [&, foot = layout.at(column), lowest = column * layout.levels](std::size_t k) {
              body(foot + k, lowest + k);
            });
  }

  template <class Body>
  void for_watched(const Body& body) const {
    kernels::for_shares(watched_.size(), edges_.layout().stride,
                        [&](std::size_t first, std::size_t end) {
                          for (std::size_t k = first; k < end; ++k) for_column(watched_[k], body);
                        });
  }

  /// Adds to the right side as much of the third-order flux as keeps the explicit side over its row
  /// sum, a mean of old values, within the range of the old values nearby. The implicit solve can
  /// only average further.
  void correct(std::span<const double> c, std::span<const double> load, double supplied) {
    for_watched([&, supplied, per_step = 1 / step_](std::size_t i, std::size_t node) {
      c_[i] = c[node];
      explicit_side_[i] = per_step * volumes_[i] * c[node] + edges_.inflow()[i] * supplied;
    });
    kernels::find_residual(edges_.layout(), edges_.low_order().values, old_part_, explicit_side_,
                           explicit_side_, watched_);
    for_watched([&](std::size_t i, std::size_t node) {
      work_[i] = (explicit_side_[i] + explicitness_[i] * load[node]) /
                 kernels::larger(row_sums_[i], 1e-200);
      right_[i] -= explicit_side_[i];
    });
    kernels::third_order_fluxes(edges_.upwinded(), work_, sent_);
    kernels::add_affordable_fluxes(edges_.upwinded(), sent_, c_, row_sums_, shares_,
                                   explicit_side_);
    for_watched([&](std::size_t i, std::size_t) { right_[i] += explicit_side_[i]; });
  }

  /// Leaves c' in `work_`, and returns its balancing scale.
  double take_from_blend(const Vector& blend) {
    const auto [given, held] =
        kernels::sum_blocks<2>(blend.size(), [&](std::size_t first, std::size_t end) {
          std::array<std::array<double, kernels::sum_block>, 2> terms;
          for_row(first, end, [&](std::size_t i) {
            const double new_part = kernels::larger(blend[i] - old_part_[i], 0.0);
            const double column_sum = storage_[i] + edges_.outflow()[i];
            work_[i] = new_part / (1 - explicitness_[i]);
            terms[0][i - first] = right_[i] - column_sum * old_part_[i];
            terms[1][i - first] = column_sum * new_part;
          });
          return std::array{kernels::block_sum(terms[0].data(), end - first),
                            kernels::block_sum(terms[1].data(), end - first)};
        });
    return balancing_scale(given, held);
  }

  EdgeOperator edges_;
  base::Progress progress_;
  Correction correction_;
  Vector volumes_;
  std::vector<std::size_t> vent_places_;
  std::vector<Index> watched_;  ///< the columns that a corrected flux depends on

  // For the current step length:
  double step_ = 0;
  Vector explicitness_;  ///< 1 - theta
  Vector storage_;       ///< M / (theta dt)
  Vector row_sums_;      ///< of the explicit side, the supply included
  std::optional<Stepper> stepper_;

  // Scratch.
  Vector old_part_;  ///< (1 - theta) c
  Vector right_;
  Vector work_;
  Vector c_;  ///< in the watched columns alone, as is the next
  Vector explicit_side_;
  kernels::Aligned<double> shares_;
  kernels::Aligned<double> sent_;
};

}  // namespace

std::unique_ptr<solvers::Transport> make_bounded(const mesh::TetMesh& mesh,
                                                 const fields::Flow& flow, double diffusivity,
                                                 const base::Progress& progress,
                                                 Correction correction) {
  return std::make_unique<Bounded>(mesh, flow, diffusivity, progress, correction);
}

}  // namespace airlens::fem
