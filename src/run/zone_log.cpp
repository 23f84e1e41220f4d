#include "run/zone_log.hpp"

#include "base/units.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/meshing.hpp"
#include "solvers/vents.hpp"

namespace airlens::run {
namespace {

/// It has no walls or furniture within, so every point of the room is in its cell.
mesh::Grid one_cell(const room::Room& room) {
  const mesh::GridFrame frame = mesh::fit_grid(room, mesh::CellCounts{1, 1, 1});
  const std::size_t size = frame.lattice.size();
  const std::size_t cell = frame.lattice.index(0, 0, 0);
  mesh::GridCells cells{.volumes = std::vector<double>(size), .points = std::vector<Vec3>(size)};
  cells.apertures.fill(std::vector<float>(size));
  cells.volumes[cell] = room.air_volume();
  cells.points[cell] = frame.within(cell);
  const auto corner = [&](double i, double j) { return plan(frame.point(i, j, 0)); };
  const room::Room box{.outline = {corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)},
                       .floor_z = room.floor_z,
                       .height = room.height};
  return {frame, box, std::move(cells)};
}

}  // namespace

ZoneLog::ZoneLog(model::Case contents, std::shared_ptr<const model::Site> site)
    : result_{.solved = std::move(contents), .site = std::move(site)} {
  model::Case& study = result_.solved;
  const double size = model::default_mesh_size(result_.site->room);
  solvers::fill_defaults(study, *result_.site);
  result_.mesh =
      mesh::LazyMesh([own = result_.site, size] { return mesh::make_mesh(own->room, size); });
  result_.grid = std::make_shared<const mesh::Grid>(one_cell(result_.site->room));
  cell_ = static_cast<Index>(result_.grid->lattice().index(0, 0, 0));
  excess_.resize(result_.grid->node_count());
  air_ = {.model = model::FlowModel::network,
          .flow = {.inflow = excess_, .outflow = excess_},
          .velocities = std::vector<Vec3>(excess_.size())};
  history_.stationary = !study.is_transient();
  if (study.transport) recorder_.emplace(result_, air_, 0, history_);
}

void ZoneLog::set_supply(double supply, bool gets_gas) {
  if (gets_gas) least_supply_ = std::min(supply, least_supply_.value_or(supply));
  supply_ = supply;
}

void ZoneLog::let_in(double supply) {
  air_.supply = air_.flow.inflow[cell_] = air_.flow.outflow[cell_] = supply;
}

void ZoneLog::record(double time, double concentration) {
  constexpr std::size_t most_pending = 2048;
  if (!recorder_) return;
  pending_.push_back({time, concentration, supply_});
  if (pending_.size() == most_pending) pass_on();
}

void ZoneLog::pass_on() {
  for (const auto& [time, concentration, supply] : pending_) {
    let_in(supply);
    if (time > 0) {
      recorder_->expect(time, excess_);
      ++history_.steps;
    }
    excess_[cell_] = std::clamp(concentration, 0.0, 1.0);
    recorder_->record(time, excess_);
  }
  pending_.clear();
}

fields::Result ZoneLog::finish(const network::RoomCase& last, double released,
                               double balance_error) && {
  pass_on();
  let_in(supply_);
  if (recorder_) recorder_->finish(excess_);
  model::Case& study = result_.solved;
  study.vents = last.study.vents;
  for (const model::Vent& vent : study.vents) {
    const room::Patch patch = solvers::place_vent(vent, result_.site->room);
    const double flow = *vent.flow * (vent.kind == model::VentKind::inflow ? 1 : -1);
    air_.vents.push_back({vent.kind, patch, patch.area(), flow});
  }
  solvers::describe_flow(*result_.grid, air_);
  result_.diffusivity = study.gas.diffusivity.value_or(solvers::eddy_diffusivity(
      least_supply_.value_or(air_.supply) * base::hour / result_.grid->volume(),
      result_.grid->volume()));
  result_.air = std::make_shared<const fields::Air>(std::move(air_));
  if (!recorder_) return std::move(result_);
  history_.released = released;
  history_.balance_error = balance_error;
  solvers::note_doubts(study, history_);
  result_.gas = std::make_shared<const fields::GasHistory>(std::move(history_));
  return std::move(result_);
}

}  // namespace airlens::run
