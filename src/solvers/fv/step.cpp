#include "solvers/fv/step.hpp"

#include <map>

namespace airlens::fv {

Step::Step(const mesh::Grid& grid, solvers::Conditions given)
    : geometry(grid),
      buoyancy(grid.node_count()),
      rate(buoyancy),
      layers(grid.wall_faces().size()),
      workspace(grid.lattice()) {
  const Field& zeros = rate;
  flows.fill(zeros);
  state = {flows, zeros, zeros, zeros, zeros};
  set_conditions(std::move(given));
}

void Step::set_conditions(solvers::Conditions given) {
  conditions = std::move(given);
  jet_duties.resize(conditions.jets.size());
  motions.clear();
  for (const mesh::WallFace& face : wall_faces()) {
    const solvers::Wall wall = conditions.wall(face.surface);
    const auto [x, y, z] = geometry.grid->frame().to_grid(wall.velocity);
    motions.push_back(
        {{static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)}, wall.slips});
  }
  // Where a vent takes most of a face there is no boundary layer.
  std::map<std::pair<Index, Index>, double> open;  // m2, by cell and surface
  for (const solvers::Vent& vent : conditions.vents) {
    for (const mesh::PatchNode& cell : vent.cells) open[{cell.node, vent.surface}] += cell.area;
  }
  for (std::size_t k = 0; k < motions.size(); ++k) {
    const mesh::WallFace& face = wall_faces()[k];
    const auto found = open.find({face.cell, face.surface});
    if (found != open.end() && found->second > face.area / 2) motions[k].slips = true;
  }
}

}  // namespace airlens::fv
