// What is read from a Flow once it is found.
#include "solvers/fem/flow.hpp"

#include <numeric>

#include "kernels/sums.hpp"
#include "solvers/fem/assembly.hpp"
#include "solvers/fem/stack.hpp"

namespace airlens::fem {

fields::Flow reversed(const fields::Flow& flow) {
  fields::Flow back{.head = flow.head, .inflow = flow.outflow, .outflow = flow.inflow};
  std::ranges::transform(back.head, back.head.begin(), std::negate{});
  return back;
}

std::vector<Vec3> node_velocities(const mesh::TetMesh& mesh, const fields::Flow& flow) {
  const kernels::Columns layout(mesh.plan().points.size(), mesh.layers() + 1, false, {});
  std::array<Vector, 3> integrals;
  integrals.fill(Vector(layout.vector_size()));
  Stack stack(mesh, flow.head);
  stack.for_each([&] {
    std::array<std::array<Weights, 3>, 6> weights{};
    for (std::size_t t = 0; t < 3; ++t) {
      const auto& tet = kernels::prism_tets[t];
      for (std::size_t m = 1; m < 4; ++m) {  // Each tetrahedron starts at corner 0.
        const Vec3 quarter = -stack.shape()[t].volume / 4 * stack.shape()[t].gradients[m];
        for (const std::size_t corner : tet) {
          weights[corner][0][tet[m]] += quarter.x;
          weights[corner][1][tet[m]] += quarter.y;
          weights[corner][2][tet[m]] += quarter.z;
        }
      }
    }
    for (std::size_t k = 0; k < 18; ++k)
      stack.add(weights[k / 3][k % 3], integrals[k % 3][stack.place(layout, k / 3)]);
  });
  std::vector<Vec3> velocities(mesh.node_count());
  for (std::size_t column = 0, node = 0; column < layout.count; ++column) {
    for (std::size_t i = layout.at(column); i < layout.at(column) + layout.levels; ++i, ++node) {
      if (const double volume = mesh.node_volumes()[node]; volume > 0)
        velocities[node] = 1 / volume * Vec3{integrals[0][i], integrals[1][i], integrals[2][i]};
    }
  }
  // Flow times length is an edge's integral of velocity, which its ends share as they do its air.
  for_each_cut_edge(mesh, [&](Index from, Index to, const mesh::CutPrism& cut, std::size_t edge) {
    const auto& volumes = cut.volumes;
    const auto [a, b] = kernels::prism_edges[edge];
    const Vec3 mean = cut.conductances[edge] * (flow.head[from] - flow.head[to]) /
                      (volumes[a] + volumes[b]) * (mesh.nodes()[to] - mesh.nodes()[from]);
    velocities[from] += volumes[a] / mesh.node_volumes()[from] * mean;
    velocities[to] += volumes[b] / mesh.node_volumes()[to] * mean;
  });
  return velocities;
}

}  // namespace airlens::fem
