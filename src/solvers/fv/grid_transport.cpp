#include "solvers/fv/grid_transport.hpp"

#include "base/error.hpp"
#include "fields/zones.hpp"

namespace airlens::fv {
namespace {

class GridTransport final : public solvers::Transport {
 public:
  GridTransport(const FaceFluxes& fluxes, solvers::Direction direction, base::Progress progress)
      : fluxes_(direction == solvers::Direction::forwards ? &fluxes
                                                          : &reversed_.emplace(fluxes.reversed())),
        progress_(std::move(progress)) {}

  mesh::Field stationary(std::span<const double> load) override {
    return steady_tracer(*fluxes_, load, progress_);
  }

  double advance(std::span<double> c, std::span<const double> load, double supplied,
                 double step) override {
    return tracer().advance(c, load, supplied, step, progress_);
  }

  double accurate_step() const override { return tracer().longest_step(); }

 private:
  Tracer& tracer() const { return tracer_ ? *tracer_ : tracer_.emplace(*fluxes_); }

  std::optional<FaceFluxes> reversed_;
  const FaceFluxes* fluxes_;
  base::Progress progress_;
  mutable std::optional<Tracer> tracer_;  ///< a steady problem needs none
};

class MeanTransport final : public solvers::Transport {
 public:
  MeanTransport(const Field& carried, const fields::Air& air, const mesh::Grid& grid)
      : carried_(&carried), air_(&air), grid_(&grid) {}

  // It is scaled so that what leaves is the load, whatever the window happened to store.
  mesh::Field stationary(std::span<const double> load) override {
    mesh::Field mean(load.size());
    mesh::Field leaving(mean);
    for (std::size_t i = 0; i < carried_->size(); ++i) {
      mean[i] = std::max((*carried_)[i], 0.0F);
      leaving[i] = mean[i] * air_->flow.outflow[i];
    }
    const std::vector<double> given = fields::part_sums(*grid_, load);
    const std::vector<double> taken = fields::part_sums(*grid_, leaving);
    for (Index cell = 0; cell < mean.size(); ++cell) {
      const Index part = grid_->part_of(cell);
      mean[cell] *= part != mesh::no_part && taken[part] > 0 ? given[part] / taken[part] : 0;
    }
    return mean;
  }

  double advance(std::span<double> /*c*/, std::span<const double> /*load*/, double /*supplied*/,
                 double /*step*/) override {
    throw base::Failure("a mean over time cannot be stepped");
  }

 private:
  const Field* carried_;
  const fields::Air* air_;
  const mesh::Grid* grid_;
};

class CoupledTransport final : public solvers::Transport {
 public:
  CoupledTransport(NavierStokesFlow& flow, fields::Air& air, base::Progress progress)
      : flow_(&flow), air_(&air), progress_(std::move(progress)) {}

  mesh::Field stationary(std::span<const double> load) override {
    return steady_tracer(flow_->fluxes(), load, progress_);
  }

  double advance(std::span<double> c, std::span<const double> load, double supplied,
                 double step) override {
    const double left = flow_->advance(c, load, supplied, step, progress_);
    air_->supply = flow_->recent_supply();
    if (flow_->is_changing()) {
      const Values& outflow = flow_->fluxes().outflow;
      kernels::for_range(0, outflow.size(),
                         [&](std::size_t i) { air_->flow.outflow[i] = outflow[i]; });
    }
    return left;
  }

  double accurate_step() const override { return flow_->cfl_step(); }
  bool has_changing_flow() const override { return flow_->is_changing(); }

  bool displace(std::span<const double> added) override {
    flow_->displace(added);
    return true;
  }

 private:
  NavierStokesFlow* flow_;
  fields::Air* air_;
  base::Progress progress_;
};

}  // namespace

std::unique_ptr<solvers::Transport> make_grid_transport(const FaceFluxes& fluxes,
                                                        const base::Progress& progress,
                                                        solvers::Direction direction) {
  return std::make_unique<GridTransport>(fluxes, direction, progress);
}

std::unique_ptr<solvers::Transport> make_coupled_transport(NavierStokesFlow& flow, fields::Air& air,
                                                           const base::Progress& progress) {
  return std::make_unique<CoupledTransport>(flow, air, progress);
}

std::unique_ptr<solvers::Transport> make_mean_transport(const Field& carried,
                                                        const fields::Air& air,
                                                        const mesh::Grid& grid) {
  return std::make_unique<MeanTransport>(carried, air, grid);
}

}  // namespace airlens::fv
