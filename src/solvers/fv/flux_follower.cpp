#include "solvers/fv/flux_follower.hpp"

#include <deque>

namespace airlens::fv {

FluxFollower::FluxFollower(const mesh::Grid& grid)
    : fluxes_(grid), twigs_(kernels::slab_count(grid.lattice())), surplus_(grid.node_count()) {
  const kernels::Lattice& lattice = grid.lattice();
  std::vector<Index> slab_of_plane;
  for (Index slab = 0; slab < twigs_.size(); ++slab)
    slab_of_plane.resize(kernels::Part{slab, twigs_.size()}.end(lattice.counts[2]), slab);
  const auto slab_of = [&](Index cell) { return slab_of_plane[lattice.position(cell)[2]]; };
  std::vector<bool> is_trunk(grid.node_count());
  const std::vector<Branch> tree = grow_tree(slab_of_plane);
  for (const Branch& branch : tree | std::views::reverse) {
    const Index parent = parent_of(branch);
    const Index slab = slab_of(branch.cell);
    const bool leads_out = is_trunk[branch.cell] || (branch.axis == 2 && slab != slab_of(parent));
    (leads_out ? trunk_ : twigs_[slab]).push_back(branch);
    if (leads_out) is_trunk[parent] = true;
  }
}

// Wide faces come first, so that no narrow gap has to pass the sum of many cells' errors. Among
// them, those within a slab come first, which keeps the trunk short.
std::vector<FluxFollower::Branch> FluxFollower::grow_tree(
    std::span<const Index> slab_of_plane) const {
  const mesh::Grid& grid = fluxes_.grid();
  const kernels::Lattice& lattice = grid.lattice();
  std::vector<bool> reached(grid.node_count());
  std::array<std::deque<Branch>, 3> waiting;
  const auto reach = [&](Index cell) {
    reached[cell] = true;
    for (std::uint8_t axis = 0; axis < 3; ++axis) {
      const auto stride = static_cast<Index>(lattice.strides[axis]);
      for (const Index other : {cell - stride, cell + stride}) {
        const float open = grid.apertures(axis)[std::max(cell, other)];
        if (open == 0 || reached[other]) continue;
        const std::size_t upper = axis == 2 ? lattice.position(std::max(cell, other))[2] : 0;
        const bool leaves_slab = upper > 0 && slab_of_plane[upper] != slab_of_plane[upper - 1];
        waiting[open <= 0.6F ? 2 : leaves_slab ? 1 : 0].push_back({other, axis, cell > other});
      }
    }
  };
  const auto next_queue = [&] {
    return std::ranges::find(waiting, false, &std::deque<Branch>::empty);
  };
  std::vector<Branch> tree;
  tree.reserve(grid.air_cell_count());
  for (Index turn = 0; turn < grid.node_count(); ++turn) {
    const auto root = static_cast<Index>((turn + grid.node_count() / 2) % grid.node_count());
    if (!grid.is_live(root) || reached[root]) continue;
    reach(root);
    for (auto* queue = next_queue(); queue != waiting.end(); queue = next_queue()) {
      const Branch branch = queue->front();
      queue->pop_front();
      if (reached[branch.cell]) continue;
      tree.push_back(branch);
      reach(branch.cell);
    }
  }
  return tree;
}

Index FluxFollower::parent_of(const Branch& branch) const {
  const auto stride = static_cast<Index>(fluxes_.grid().lattice().strides[branch.axis]);
  return branch.is_above ? branch.cell + stride : branch.cell - stride;
}

// What is added to a part with no outflow leaves it evenly, as through cracks.
void FluxFollower::balance_ports(const Step& step) {
  const mesh::Grid& grid = fluxes_.grid();
  for (const Index cell : vented_) fluxes_.inflow[cell] = fluxes_.outflow[cell] = 0;
  vented_.clear();
  supply_ = 0;
  struct Totals {
    double in = 0;
    double out = 0;
    double added = 0;
  };
  std::vector<Totals> totals(grid.part_count());
  for (const Port& port : step.state.ports) {
    Totals& part = totals[grid.part_of(port.cell)];
    (port.flow > 0 ? part.in : part.out) += std::abs(port.flow);
  }
  for (const auto [cell, added] : step.expansion) totals[grid.part_of(cell)].added += added;
  for (const Port& port : step.state.ports) {
    const auto [in, out, added] = totals[grid.part_of(port.cell)];
    if (out == 0) continue;
    vented_.push_back(port.cell);
    supply_ += std::max(port.flow, 0.0F);
    if (port.flow > 0) fluxes_.inflow[port.cell] += port.flow;
    if (port.flow < 0) fluxes_.outflow[port.cell] -= port.flow * (in + added) / out;
  }
  const auto is_cracked = [](const Totals& part) { return part.out == 0 && part.added > 0; };
  if (std::ranges::none_of(totals, is_cracked)) return;
  const Geometry& geometry = step.geometry;
  for (Index cell = 0; cell < grid.node_count(); ++cell) {
    const Index part = grid.part_of(cell);
    if (part == mesh::no_part || !is_cracked(totals[part])) continue;
    vented_.push_back(cell);
    fluxes_.outflow[cell] =
        totals[part].added * geometry.volumes[cell] / geometry.part_volumes[part];
  }
}

void FluxFollower::pass_on(std::span<const Branch> branches) {
  for (const Branch& branch : branches) {
    const Index parent = parent_of(branch);
    const double surplus = surplus_[branch.cell];
    fluxes_.flows[branch.axis][std::max(branch.cell, parent)] +=
        (branch.is_above ? 1 : -1) * surplus;
    surplus_[parent] += surplus;
  }
}

void FluxFollower::follow(const Step& step, double diffusivity, bool with_eddies) {
  const Geometry& geometry = step.geometry;
  const Field& eddy = step.state.eddy_viscosity;
  balance_ports(step);
  const double by_eddies = with_eddies ? 0.5 / model::turbulent_schmidt : 0;
  const auto strides = geometry.lattice.strides;
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    const Spacing spacing = geometry.spacing(plane);
    kernels::for_cells(plane, [&, diffusivity, by_eddies](std::size_t i) {
      double surplus = fluxes_.inflow[i] - fluxes_.outflow[i];
      kernels::for_axes([&](std::size_t axis) {
        const std::size_t s = strides[axis];
        const double flow = step.flows[axis][i];
        surplus += flow - step.flows[axis][i + s];
        fluxes_.flows[axis][i] = flow;
        fluxes_.conductances[axis][i] =
            static_cast<float>(geometry.areas[axis][i] * spacing.per(Per::gap, axis, i) *
                               (diffusivity + by_eddies * (eddy[i] + eddy[i - s])));
      });
      surplus_[i] = surplus;
    });
  });
  for (const auto [cell, added] : step.expansion) surplus_[cell] += added;
  kernels::for_slabs(geometry.lattice, [&](kernels::Part slab) { pass_on(twigs_[slab.number]); });
  pass_on(trunk_);
}

}  // namespace airlens::fv
