// One step solves (M / dt + L theta) c' = (M / dt - L (1 - theta)) c + supply + load + correction,
// with lumped masses M and the low-order operator L. Each node has its own theta: 1/2, or more if
// the right side would get a negative coefficient. As theta scales L's columns, what leaves one
// node still enters another.
#include "solvers/fem/bounded.hpp"

#include "kernels/vectorise.hpp"
#include "solvers/fem/assembly.hpp"
#include "solvers/fem/bounded_steady.hpp"
#include "solvers/fem/linear_solver.hpp"
#include "solvers/fem/stepper.hpp"

namespace airlens::fem {
namespace {

using kernels::for_range;
using kernels::for_row;

/// storage + L shares, where the two vectors are diagonal matrices.
Matrix step_matrix(const Matrix& low_order, const Vector& storage, const Vector& shares) {
  const kernels::Columns& layout = *low_order.pattern;
  Matrix matrix(low_order.pattern);
  kernels::for_shares(layout.count, layout.stride, [&](std::size_t first, std::size_t end) {
    for (auto column = static_cast<Index>(first); column < end; ++column) {
      layout.for_each_band(column, [&](const kernels::Band& band) {
        for_row(0, layout.stride, [&](std::size_t k) {
          matrix.values[band.entry + k] =
              shares[band.neighbour + k] * low_order.values[band.entry + k];
        });
      });
    }
  });
  for_range(0, storage.size(), [&](std::size_t i) {
    matrix.values[i] = storage[i] + shares[i] * low_order.values[i];
  });
  return matrix;
}

class Bounded final : public solvers::Transport {
 public:
  Bounded(const mesh::TetMesh& mesh, const fields::Flow& flow, double diffusivity,
          base::Progress progress, Correction correction)
      : edges_(mesh, flow, diffusivity), progress_(std::move(progress)), correction_(correction) {
    mesh::Field volumes(mesh.node_volumes().begin(), mesh.node_volumes().end());
    std::ranges::replace(volumes, 0.0, dead_volume(mesh));
    volumes_ = edges_.layout().stacked(volumes);
    const kernels::Columns& layout = edges_.layout();
    for (std::size_t node = 0; node < layout.node_count(); ++node) {
      if (flow.inflow[node] > 0 || flow.outflow[node] > 0) vent_nodes_.push_back(node);
    }
    is_watched_.resize(layout.count);
    for (const kernels::UpwindedEdges::Arm& arm : edges_.upwinded().arms)
      is_watched_[(arm.neighbour + 1 - layout.at(0)) / layout.stride] = is_corrected();
    for (std::size_t column = 0; column < layout.count; ++column) {
      if (is_watched_[column]) watched_feet_.push_back(layout.at(column));
    }
  }

  mesh::Field stationary(std::span<const double> load) override {
    return solve_bounded_steady(edges_, edges_.layout().stacked(load),
                                correction_ == Correction::limited, progress_);
  }

  double advance(std::span<double> c, std::span<const double> load, double supplied,
                 double step) override {
    if (step != step_) prepare(c, step);
    const kernels::Columns& layout = edges_.layout();
    assemble_right(c, load, supplied);
    const Vector& next = stepper_->solve(right_);
    const double scale = balancing_scale(next, right_, column_sums_, 0);
    double leaving = 0;
    for (const std::size_t node : vent_nodes_) {
      const std::size_t i = layout.place_of(node);
      leaving += edges_.outflow()[i] *
                 std::lerp(scale * std::max(next[i], 0.0), c[node], explicitness_[i]);
    }
    unstack_scaled(layout, next, 0, scale, c);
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
  bool is_corrected() const {
    return correction_ == Correction::limited && !edges_.upwinded().blocks.empty();
  }

  void prepare(std::span<const double> c, double step) {
    step_ = step;
    stepper_.reset();
    const Matrix& low_order = edges_.low_order();
    const std::size_t size = volumes_.size();
    for (Vector* const vector : {&c_, &load_, &work_, &right_, &explicitness_, &column_sums_})
      vector->resize(size);
    Vector storage(size);
    Vector implicitness(size);
    for_range(0, size, [&](std::size_t i) {
      storage[i] = volumes_[i] / step;
      const double safe = 0.9 * storage[i] / kernels::larger(low_order.values[i], 1e-200);
      explicitness_[i] = kernels::smaller(0.5, safe);
      implicitness[i] = 1 - explicitness_[i];
      column_sums_[i] = storage[i] + implicitness[i] * edges_.outflow()[i];
    });
    edges_.layout().stack(c, c_);
    stepper_.emplace(step_matrix(low_order, storage, implicitness), c_, progress_);
    if (!is_corrected()) return;
    sent_.resize(low_order.values.size());
    row_sums_.resize(size);
    for_range(0, size, [&](std::size_t i) { storage[i] += edges_.inflow()[i]; });
    kernels::find_residual(edges_.layout(), low_order.values, explicitness_, storage, row_sums_);
    shares_.resize(2 * size);
  }

  /// The one negative term of a row is at most nine tenths of a positive
  /// one, so not even rounding makes the sum negative. The limiter must not see the load.
  void assemble_right(std::span<const double> c, std::span<const double> load, double supplied) {
    const kernels::Columns& layout = edges_.layout();
    kernels::for_shares(layout.count, layout.levels, [&](std::size_t first, std::size_t end) {
      for (std::size_t column = first; column < end; ++column) {
        const double* const own = &c[column * layout.levels];
        const double* const given = &load[column * layout.levels];
        const std::size_t foot = layout.at(column);
        const double loaded = is_watched_[column] ? 0 : 1;
        for_row(0, layout.levels, [&, own, given, foot, loaded, rate = 1 / step_](std::size_t k) {
          work_[foot + k] = explicitness_[foot + k] * own[k];
          right_[foot + k] = rate * volumes_[foot + k] * own[k] + loaded * given[k];
        });
        if (!is_watched_[column]) continue;
        std::copy_n(own, layout.levels, &c_[foot]);
        std::copy_n(given, layout.levels, &load_[foot]);
      }
    });
    kernels::find_residual(layout, edges_.low_order().values, work_, right_, right_);
    for (const std::size_t node : vent_nodes_)
      right_[layout.place_of(node)] += edges_.inflow()[layout.place_of(node)] * supplied;
    if (!is_corrected()) return;
    correct();
    for_watched([&](std::size_t i) { right_[i] += load_[i]; });
  }

  template <class Body>
  void for_watched(const Body& body) const {
    const std::size_t stride = edges_.layout().stride;
    kernels::for_shares(watched_feet_.size(), stride, [&](std::size_t first, std::size_t end) {
      for (const std::size_t foot : std::span(watched_feet_).subspan(first, end - first))
        for_row(foot, foot + stride, body);
    });
  }

  /// Adds to the right side as much of the third-order flux as keeps right / row sum, a mean of old
  /// values, within the range of the old values nearby. The implicit solve can only average
  /// further.
  void correct() {
    for_watched([&](std::size_t i) {
      work_[i] = (right_[i] + explicitness_[i] * load_[i]) / kernels::larger(row_sums_[i], 1e-200);
    });
    kernels::third_order_fluxes(edges_.upwinded(), work_, sent_);
    kernels::add_affordable_fluxes(edges_.upwinded(), sent_, c_, row_sums_, shares_, right_);
  }

  EdgeOperator edges_;
  base::Progress progress_;
  Correction correction_;
  Vector volumes_;
  std::vector<std::size_t> vent_nodes_;
  std::vector<bool> is_watched_;  ///< whether a corrected flux depends on a column
  std::vector<std::size_t> watched_feet_;

  // For the current step length:
  double step_ = 0;
  Vector explicitness_;  ///< 1 - theta
  Vector row_sums_;      ///< of either side, the supply included
  Vector column_sums_;   ///< of the implicit side
  std::optional<Stepper> stepper_;

  // Scratch. The first two are kept up in the watched columns alone.
  Vector c_;
  Vector load_;
  Vector right_;
  Vector work_;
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
