// A release is a source of volume q, which adds the potential flow of -laplace(phi) = q.
#include "solvers/fem/flow.hpp"
#include "solvers/fem/poisson.hpp"

namespace airlens::fem {

fields::Flow displaced_flow(const mesh::TetMesh& mesh, const fields::Flow& flow,
                            std::span<const double> added, std::span<const double> kept,
                            const base::Progress& progress) {
  struct Part {
    double added = 0;
    double outflow = 0;
    double volume = 0;
  };
  std::vector<Part> parts(mesh.part_count());
  const auto volumes = mesh.node_volumes();
  FixedValues fixed(mesh.node_count());
  for (Index node = 0; node < mesh.node_count(); ++node) {
    // One node of each part fixes the potential's constant.
    if (!mesh.is_live(node) || parts[mesh.part_of(node)].volume == 0) fixed[node] = 0;
    if (!mesh.is_live(node)) continue;
    Part& part = parts[mesh.part_of(node)];
    part = {part.added + added[node], part.outflow + flow.outflow[node],
            part.volume + volumes[node]};
  }
  fields::Flow displaced{.head = flow.head, .inflow = flow.inflow, .outflow = flow.outflow};
  mesh::Field load(added.begin(), added.end());
  for (Index node = 0; node < mesh.node_count(); ++node) {
    if (!mesh.is_live(node)) continue;
    const Part& part = parts[mesh.part_of(node)];
    const double leaving = part.added * (part.outflow > 0 ? flow.outflow[node] / part.outflow
                                                          : volumes[node] / part.volume);
    load[node] -= leaving;
    for (mesh::Field* field : {&displaced.head, &displaced.inflow, &displaced.outflow})
      (*field)[node] *= kept[mesh.part_of(node)];
    displaced.outflow[node] += leaving;
  }
  const mesh::Field potential = solve_poisson(mesh, load, fixed, progress);
  std::ranges::transform(displaced.head, potential, displaced.head.begin(), std::plus{});
  return displaced;
}

}  // namespace airlens::fem
