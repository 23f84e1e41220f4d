#include "solvers/fv/rays.hpp"

namespace airlens::fv {

Rays::Rays(const Step& step) : step_(&step) {
  const mesh::GridFrame& frame = step.geometry.grid->frame();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t n = 0; n <= frame.lattice.counts[axis]; ++n)
      planes_[axis].push_back(frame.offset(axis, static_cast<double>(n)));
  }
}

std::optional<Index> Rays::facing(std::size_t cell, std::size_t axis, bool upwards) const {
  std::optional<Index> best;
  float most = 0;
  const auto faces = step_->wall_faces();
  for (const mesh::WallFace& face :
       std::ranges::equal_range(faces, cell, {}, &mesh::WallFace::cell)) {
    const float area = (upwards ? -1.0F : 1.0F) * face.normal[axis] * face.area;
    if (area <= most) continue;
    most = area;
    best = static_cast<Index>(&face - faces.data());
  }
  return best;
}

std::optional<Index> Rays::hit(Index cell, Vec3 from, std::array<double, 3> direction) const {
  const mesh::Grid& grid = *step_->geometry.grid;
  const kernels::Lattice& lattice = grid.lattice();
  auto at = grid.frame().to_grid(from - grid.frame().origin);
  auto place = lattice.position(cell);
  const std::size_t most_cells = 50 * (lattice.counts[0] + lattice.counts[1] + lattice.counts[2]);
  for (std::size_t turn = 0; turn < most_cells; ++turn) {
    std::size_t axis = 0;
    double way = geometry::Bounds::unbounded;
    for (std::size_t a = 0; a < 3; ++a) {
      if (direction[a] == 0) continue;
      const double own = (planes_[a][place[a] + (direction[a] > 0 ? 1 : 0)] - at[a]) / direction[a];
      if (own < way) std::tie(way, axis) = std::pair{own, a};
    }
    for (std::size_t a = 0; a < 3; ++a) at[a] += way * direction[a];
    const bool upwards = direction[axis] > 0;
    const std::size_t here = lattice.index(place[0], place[1], place[2]);
    const float open = grid.apertures(axis)[upwards ? here + lattice.strides[axis] : here];
    const std::optional<Index> face = open < 0.5F ? facing(here, axis, upwards) : std::nullopt;
    if (!face) {
      if (open == 0) return std::nullopt;
      place[axis] = upwards ? place[axis] + 1 : place[axis] - 1;
    } else if (step_->conditions.wall(step_->wall_faces()[*face].surface).is_mirror()) {
      direction[axis] = -direction[axis];
    } else {
      return face;
    }
  }
  return std::nullopt;
}

}  // namespace airlens::fv
