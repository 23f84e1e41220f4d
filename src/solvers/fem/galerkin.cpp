#include "solvers/fem/galerkin.hpp"

#include "kernels/vectorise.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/fem/assembly.hpp"
#include "solvers/fem/linear_solver.hpp"
#include "solvers/fem/stepper.hpp"

namespace airlens::fem {
namespace {

using kernels::for_range;

constexpr double steady_tolerance = 1e-11;

class Galerkin final : public solvers::Transport {
 public:
  Galerkin(const mesh::TetMesh& mesh, const fields::Flow& flow, double diffusivity,
           base::Progress progress)
      : mesh_(&mesh),
        pattern_(cell_pattern(mesh)),
        head_(flow.head),
        diffusivity_(diffusivity),
        outflow_(flow.outflow),
        ventilated_(solvers::ventilated_nodes(mesh, flow)),
        at_inlet_(mesh.node_count()),
        progress_(std::move(progress)) {
    for (Index i = 0; i < flow.inflow.size(); ++i) {
      at_inlet_[i] = flow.inflow[i] > 0;
      if (at_inlet_[i]) inlet_.push_back(i);
      if (flow.outflow[i] > 0) outlet_.push_back(i);
    }
  }

  mesh::Field stationary(std::span<const double> load) override {
    Vector right = pattern_->stacked(load);
    clear_inlet(right);
    Matrix matrix = with_fixed_inlet(sum_of(0, 1));
    for (Index i = 0; i < ventilated_.size(); ++i) {
      if (!ventilated_[i]) matrix(i, i) += 1;
    }
    Vector solution(right.size());
    LinearSolver(std::move(matrix), {}, progress_).solve(right, solution, steady_tolerance);
    clear_inlet(solution);
    mesh::Field c(load.size());
    pattern_->unstack(solution, c);
    return c;
  }

  double advance(std::span<double> c, std::span<const double> load, double supplied,
                 double step) override {
    const double leaving_before = leaving(c);
    if (supplied != 0) for_range(0, c.size(), [&](std::size_t i) { c[i] -= supplied; });
    if (right_.empty()) excess_ = load_ = right_ = Vector(pattern_->vector_size());
    pattern_->stack(c, excess_);
    pattern_->stack(load, load_);
    clear_inlet(excess_);
    if (step != step_) prepare(step);
    kernels::find_residual(*pattern_, minus_explicit_half_->values, excess_, load_, right_);
    clear_inlet(right_);
    const Vector& next = stepper_->solve(right_);
    constexpr double floor = std::numeric_limits<double>::lowest();
    unstack_scaled(*pattern_, next, floor, balancing_scale(next, right_, column_sums_, floor), c);
    for (const Index node : inlet_) c[node] = 0;
    if (supplied != 0) for_range(0, c.size(), [&](std::size_t i) { c[i] += supplied; });
    return step * (leaving_before + leaving(c)) / 2;
  }

 private:
  /// So much of the mass matrix, and so much of advection and diffusion.
  Matrix sum_of(double mass, double transport) const {
    return assemble(*mesh_, pattern_, {mass, transport * diffusivity_, transport, head_});
  }

  void prepare(double step) {
    step_ = step;
    stepper_.reset();
    minus_explicit_half_ = sum_of(-1 / step, 0.5);
    stepper_.emplace(with_fixed_inlet(sum_of(1 / step, 0.5)), excess_, progress_);
    column_sums_ = stepper_->solver().matrix().column_sums();
  }

  void clear_inlet(Vector& vector) const {
    for (const Index node : inlet_) vector[pattern_->place_of(node)] = 0;
  }

  /// An inlet node's own diagonal is negative without diffusion; any positive value serves.
  Matrix with_fixed_inlet(Matrix matrix) const {
    matrix.decouple(at_inlet_);
    for (const Index node : inlet_)
      matrix(node, node) = std::max(std::abs(matrix.diagonal(node)), 1e-12);
    return matrix;
  }

  double leaving(std::span<const double> c) const {
    double sum = 0;
    for (const Index node : outlet_) sum += outflow_[node] * c[node];
    return sum;
  }

  const mesh::TetMesh* mesh_;
  Pattern pattern_;
  mesh::Field head_;
  double diffusivity_;
  mesh::Field outflow_;
  std::vector<bool> ventilated_;
  std::vector<bool> at_inlet_;
  std::vector<Index> inlet_;
  std::vector<Index> outlet_;
  base::Progress progress_;

  // For the current step length:
  double step_ = 0;
  std::optional<Matrix> minus_explicit_half_;
  std::optional<Stepper> stepper_;
  Vector column_sums_;  ///< of the implicit side

  // Scratch.
  Vector excess_;  ///< over the supply's concentration
  Vector load_;
  Vector right_;
};

}  // namespace

std::unique_ptr<solvers::Transport> make_galerkin(const mesh::TetMesh& mesh,
                                                  const fields::Flow& flow, double diffusivity,
                                                  const base::Progress& progress) {
  return std::make_unique<Galerkin>(mesh, flow, diffusivity, progress);
}

}  // namespace airlens::fem
