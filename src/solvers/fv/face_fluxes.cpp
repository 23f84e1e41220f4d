#include "solvers/fv/face_fluxes.hpp"

#include <deque>

#include "kernels/vectorise.hpp"

namespace airlens::fv {

using kernels::for_range;

FaceFluxes::FaceFluxes(const mesh::Grid& grid)
    : inflow(grid.node_count()), outflow(inflow), grid_(&grid), surplus_(inflow) {
  flows.fill(inflow);
  conductances.fill(inflow);
  // Wide faces first, so that no narrow gap has to pass the sum of many cells' errors.
  std::vector<bool> reached(grid.node_count());
  std::array<std::deque<Branch>, 2> waiting;
  const auto reach = [&](Index cell) {
    reached[cell] = true;
    for (std::uint8_t axis = 0; axis < 3; ++axis) {
      const auto stride = static_cast<Index>(grid.lattice().strides[axis]);
      for (const Index other : {cell - stride, cell + stride}) {
        const float open = grid.apertures(axis)[std::max(cell, other)];
        if (open > 0 && !reached[other])
          waiting[open > 0.6F ? 0 : 1].push_back({other, cell, axis});
      }
    }
  };
  for (Index turn = 0; turn < grid.node_count(); ++turn) {
    const auto root = static_cast<Index>((turn + grid.node_count() / 2) % grid.node_count());
    if (!grid.is_live(root) || reached[root]) continue;
    for (reach(root); !waiting[0].empty() || !waiting[1].empty();) {
      std::deque<Branch>& queue = waiting[waiting[0].empty() ? 1 : 0];
      const Branch branch = queue.front();
      queue.pop_front();
      if (reached[branch.cell]) continue;
      tree_.push_back(branch);
      reach(branch.cell);
    }
  }
}

// What is added to a part with no outflow leaves it evenly, as through cracks.
void FaceFluxes::balance_ports(const Step& step) {
  std::ranges::fill(inflow, 0);
  std::ranges::fill(outflow, 0);
  struct Totals {
    double in = 0;
    double out = 0;
    double added = 0;
  };
  std::vector<Totals> totals(grid_->part_count());
  for (const Port& port : step.state.ports) {
    Totals& part = totals[grid_->part_of(port.cell)];
    (port.flow > 0 ? part.in : part.out) += std::abs(port.flow);
  }
  for (const auto [cell, added] : step.expansion) totals[grid_->part_of(cell)].added += added;
  for (const Port& port : step.state.ports) {
    const auto [in, out, added] = totals[grid_->part_of(port.cell)];
    if (out == 0) continue;
    if (port.flow > 0) inflow[port.cell] += port.flow;
    if (port.flow < 0) outflow[port.cell] -= port.flow * (in + added) / out;
  }
  if (std::ranges::none_of(totals, [](const Totals& t) { return t.out == 0 && t.added > 0; }))
    return;
  const Geometry& geometry = step.geometry;
  const auto for_cells = [&](const auto& visit) {
    for (const auto [first, end, part] : geometry.runs) {
      for (std::size_t i = first; i < end; ++i) visit(i, part, double{geometry.volumes[i]});
    }
  };
  std::vector<double> volumes(totals.size());
  for_cells([&](std::size_t /*cell*/, Index part, double volume) { volumes[part] += volume; });
  for_cells([&](std::size_t cell, Index part, double volume) {
    if (totals[part].out == 0) outflow[cell] = totals[part].added * volume / volumes[part];
  });
}

void FaceFluxes::follow(const Step& step, double diffusivity, bool with_eddies) {
  const Geometry& geometry = step.geometry;
  balance_ports(step);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t s = geometry.lattice.strides[axis];
    const Field& eddy = step.state.eddy_viscosity;
    const double by_eddies = with_eddies ? 0.5 / model::turbulent_schmidt : 0;
    for_range(step.first(), step.end(), [&](std::size_t i) {
      flows[axis][i] = step.flows[axis][i];
      conductances[axis][i] = geometry.areas[axis][i] * geometry.per_gap[axis][i] *
                              (diffusivity + by_eddies * (eddy[i] + eddy[i - s]));
    });
  }
  const std::size_t row = geometry.lattice.strides[1];
  const std::size_t plane = geometry.lattice.strides[2];
  for_range(step.first(), step.end(), [&](std::size_t i) {
    surplus_[i] = inflow[i] - outflow[i] + flows[0][i] - flows[0][i + 1] + flows[1][i] -
                  flows[1][i + row] + flows[2][i] - flows[2][i + plane];
  });
  for (const auto [cell, added] : step.expansion) surplus_[cell] += added;
  for (std::size_t k = tree_.size(); k-- > 0;) {
    const Branch& branch = tree_[k];
    const double surplus = surplus_[branch.cell];
    flows[branch.axis][std::max(branch.cell, branch.parent)] +=
        branch.parent > branch.cell ? surplus : -surplus;
    surplus_[branch.parent] += surplus;
  }
}

}  // namespace airlens::fv
