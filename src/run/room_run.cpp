#include "run/room_run.hpp"

#include "fields/zones.hpp"
#include "run/run.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/fem/engine.hpp"
#include "solvers/fem/mesh_transport.hpp"
#include "solvers/fv/grid_transport.hpp"
#include "solvers/meshing.hpp"

namespace airlens::run {

RoomRun::RoomRun(network::RoomCase room, fields::Result known, double baseline,
                 base::Progress progress)
    : room_(std::move(room)), progress_(std::move(progress)) {
  known.solved = room_.study;
  result_ = solvers::prepare(std::move(known), progress_);
  base::Stopwatch watch;
  if (result_.grid) {
    flow_.emplace(result_.solved, *result_.site, *result_.grid);
    if (result_.solved.flow.start == model::FlowStart::steady) flow_->solve_steady(progress_);
  }
  take_air();
  result_.seconds.flow = watch.lap();
  gas_.emplace(result_, air_, baseline);
}

void RoomRun::take_air() {
  const model::Case& study = room_.study;
  const room::Room& room = result_.site->room;
  transport_.reset();
  if (flow_) {
    air_ = flow_->air();
    transport_ = fv::make_coupled_transport(*flow_, air_, progress_);
  } else {
    air_ = fem::solve_air(study, room, *result_.mesh, {.should_stop = progress_.should_stop});
    transport_ =
        fem::make_mesh_transport(*result_.mesh, air_.flow,
                                 solvers::diffusivity_of(study, air_, *result_.mesh), 1, progress_);
  }
  shares_ = solvers::vent_shares(study.vents, room, result_.domain());
}

void RoomRun::change(network::RoomCase room) {
  if (network::has_same_air(room_, room)) return;
  room_ = std::move(room);
  if (flow_) flow_->change(room_.study);
  take_air();
  gas_->forget_flow();
}

// Steps double from an eighth of the accurate one, and beyond that stay a small share of the time
// since the change. Equal lengths spare the scheme its set-up.
double RoomRun::longest_step(double since) const {
  const double accurate = transport_->accurate_step();
  if (transport_->has_changing_flow() || !std::isfinite(accurate)) return accurate;
  const double wanted = std::max({accurate / 8, std::min(since / 8, accurate), since / 128});
  return std::ldexp(accurate, std::ilogb(wanted / accurate * (1 + 1e-9)));
}

double RoomRun::advance(const solvers::TimeStep& step, std::span<const double> brought) {
  load_.clear();
  for (std::size_t vent = 0; vent < brought.size(); ++vent) {
    if (brought[vent] == 0) continue;
    load_.resize(result_.domain().node_count());
    for (const auto [node, share] : shares_[vent]) load_[node] += share * brought[vent];
  }
  const double left = gas_->advance(*transport_, step, load_);
  return left - step.length * air_.supply * (room_.study.gas.background - gas_->baseline());
}

double RoomRun::excess_at(std::size_t vent) const {
  return gas_->baseline() + fields::mean_over(shares_[vent], gas_->excess()) -
         room_.study.gas.background;
}

fields::Result RoomRun::finish() && {
  auto gas = std::make_shared<const fields::GasHistory>(std::move(*gas_).finish());
  fields::Result result = result_;
  result.solved = room_.study;
  result.gas = std::move(gas);
  result.air = std::make_shared<const fields::Air>(flow_ ? flow_->air() : air_);
  return built_in_engine().solve(std::move(result), job_for(progress_));
}

}  // namespace airlens::run
