// What is read from a Flow once it is found.
#include "fem/flow.hpp"

#include <numeric>

#include "fem/assembly.hpp"
#include "fem/stack.hpp"
#include "kernels/sums.hpp"

namespace airlens::fem {

double Flow::supply() const { return std::reduce(inflow.begin(), inflow.end()); }

double Flow::exhaust_mean(std::span<const double> field) const {
  const auto [carried, leaving] =
      kernels::sum_blocks<2>(field.size(), [&](std::size_t first, std::size_t end) {
        return std::array{kernels::block_product(&field[first], &outflow[first], end - first),
                          kernels::block_sum(&outflow[first], end - first)};
      });
  return leaving > 0 ? carried / leaving : std::numeric_limits<double>::quiet_NaN();
}

std::vector<bool> ventilated_nodes(const mesh::Domain& mesh, const Flow& flow) {
  std::vector<bool> supplied(mesh.part_count());
  for (Index node = 0; node < mesh.node_count(); ++node) {
    if (flow.inflow[node] > 0) supplied[mesh.part_of(node)] = true;
  }
  std::vector<bool> ventilated(mesh.node_count());
  for (Index node = 0; node < mesh.node_count(); ++node)
    ventilated[node] = mesh.is_live(node) && supplied[mesh.part_of(node)];
  return ventilated;
}

std::vector<Vec3> node_velocities(const mesh::TetMesh& mesh, const Flow& flow) {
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
