// Builds the grid: which cells live, how they connect, and the walls that they touch.
#include "mesh/grid.hpp"

#include "base/error.hpp"

namespace airlens::mesh {
namespace {

constexpr double least_share = 0.1;  // of a cell; less air than this goes to a neighbour
constexpr float least_aperture = 0.02F;
constexpr double max_sealed_volume = 1;  // m3 of a pocket that counts as solid

/// Calls `visit(neighbour, aperture)` through each open face.
template <class Visit>
void for_open_faces(const Grid& grid, std::size_t cell, const Visit& visit) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t stride = grid.lattice().strides[axis];
    if (const float low = grid.apertures(axis)[cell]; low > 0) visit(cell - stride, low);
    if (const float high = grid.apertures(axis)[cell + stride]; high > 0)
      visit(cell + stride, high);
  }
}

}  // namespace

Grid::Grid(const GridFrame& frame, const room::Room& room, const base::Progress& progress)
    : frame_(frame), walls_(room.walls()), solid_(room.solid) {
  CutCells cut = cut_cells(frame, room, progress);
  apertures_ = cut.air.faces;
  near_wall_ = std::move(cut.near_wall);
  volumes_.resize(cut.air.cells.size());
  lattice().for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
    volumes_[cell] = cut.air.cells[cell] * (frame.side(0, i) * frame.side(1, j) * frame.side(2, k));
  });
  points_ = AirPoints(frame, cut.points, volumes_);
  merge_slivers();
  find_parts(max_sealed_volume);
  if (live_count_ == 0) throw base::InputError("the grid has no air left; use a smaller size");
  find_stand_ins();
  add_wall_faces(room, cut);
  std::ranges::stable_sort(wall_faces_, {}, &WallFace::cell);
}

Grid::Grid(const GridFrame& frame, const room::Room& room, GridCells cells)
    : frame_(frame),
      walls_(room.walls()),
      solid_(room.solid),
      apertures_(std::move(cells.apertures)),
      volumes_(std::move(cells.volumes)),
      points_(frame, cells.points, volumes_),
      near_wall_(columns_near_walls(frame, room)) {
  find_parts(0);
  find_stand_ins();
}

void Grid::close_faces(std::size_t cell) {
  for (std::size_t axis = 0; axis < 3; ++axis)
    apertures_[axis][cell] = apertures_[axis][cell + lattice().strides[axis]] = 0;
  volumes_[cell] = 0;
}

void Grid::merge_slivers() {
  for (std::size_t cell = lattice().first(); cell < lattice().end(); ++cell) {
    if (volumes_[cell] == 0 || volumes_[cell] >= least_share * frame_.cell_volume(cell)) continue;
    std::size_t heir = cell;
    double best = 0;
    for_open_faces(*this, cell, [&](std::size_t other, float aperture) {
      if (aperture * volumes_[other] > best) {
        best = aperture * volumes_[other];
        heir = other;
      }
    });
    volumes_[heir] += volumes_[cell];
    close_faces(cell);
  }
  for (std::vector<float>& faces : apertures_) {
    std::ranges::replace_if(faces, [](float face) { return face < least_aperture; }, 0.0F);
  }
}

void Grid::find_parts(double pocket_volume) {
  std::vector<std::pair<double, std::vector<std::size_t>>> found;
  std::vector<bool> reached(volumes_.size());
  for (std::size_t seed = lattice().first(); seed < lattice().end(); ++seed) {
    if (volumes_[seed] == 0 || reached[seed]) continue;
    reached[seed] = true;
    auto& [volume, cells] = found.emplace_back(0, std::vector{seed});
    for (std::size_t next = 0; next < cells.size();) {  // The list grows as it is read.
      const std::size_t cell = cells[next++];
      volume += volumes_[cell];
      for_open_faces(*this, cell, [&, &list = cells](std::size_t other, float) {
        if (!reached[other]) list.push_back(other);
        reached[other] = true;
      });
    }
  }
  std::ranges::stable_sort(found, std::greater{}, [](const auto& part) { return part.first; });
  parts_.assign(volumes_.size(), no_part);
  for (const auto& [volume, cells] : found) {
    if (volume < std::min(pocket_volume, 0.05 * found[0].first)) {
      for (const std::size_t cell : cells) close_faces(cell);
      continue;
    }
    for (const std::size_t cell : cells) parts_[cell] = part_count_;
    ++part_count_;
    volume_ += volume;
    live_count_ += cells.size();
  }
}

void Grid::find_stand_ins() {
  stand_ins_.assign(volumes_.size(), no_part);
  std::vector<std::size_t> front;
  for (Index cell = 0; cell < volumes_.size(); ++cell) {
    if (parts_[cell] != no_part) front.push_back(stand_ins_[cell] = cell);
  }
  for (std::size_t next = 0; next < front.size(); ++next) {
    const std::size_t cell = front[next];
    if (cell < lattice().first() || cell >= lattice().end()) continue;
    const auto at = lattice().position(cell);
    if (at[0] == lattice().counts[0] || at[1] == lattice().counts[1]) continue;
    for (const std::size_t stride : lattice().strides) {
      for (const std::size_t other : {cell - stride, cell + stride}) {
        if (stand_ins_[other] != no_part) continue;
        stand_ins_[other] = stand_ins_[cell];
        front.push_back(other);
      }
    }
  }
  std::ranges::replace(stand_ins_, no_part, static_cast<Index>(front[0]));
}

void Grid::fill_dead(std::span<double> field) const {
  for (std::size_t cell = 0; cell < field.size(); ++cell) field[cell] = field[stand_ins_[cell]];
}

void Grid::add_wall_faces(const room::Room& room, const CutCells& cut) {
  const auto add = [&](std::size_t cell, Index surface, double area, std::array<double, 3> normal) {
    double depth = 0;  // Of a whole cell, along the normal.
    const std::array<double, 3> sides = frame_.sides(cell);
    for (std::size_t axis = 0; axis < 3; ++axis) depth += normal[axis] * normal[axis] * sides[axis];
    const double thickness = std::clamp(volumes_[cell] / area, 0.4 * depth, depth);
    wall_faces_.push_back({static_cast<Index>(cell),
                           surface,
                           static_cast<float>(area),
                           static_cast<float>(thickness / 2),
                           {static_cast<float>(normal[0]), static_cast<float>(normal[1]),
                            static_cast<float>(normal[2])}});
  };
  for (const room::Surface& surface : room::surfaces_of(room)) {
    geometry::Bounds extent;
    for (const geometry::Segment& side : surface.border) extent.include(side.from);
    for (const PatchNode& node : open_patch({surface, extent.corners()}))
      add(node.node, surface.number, node.area, frame_.to_grid(surface.inward));
  }
  if (!solid_) return;
  for (std::size_t cell = lattice().first(); cell < lattice().end(); ++cell) {
    if (volumes_[cell] == 0) continue;
    const float own = std::min(1.0F, cut.air.cells[cell] / cut.prism.cells[cell]);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto open = [&](std::size_t face) {
        const float whole = cut.prism.faces[axis][face];
        return whole > 0 ? cut.air.faces[axis][face] / whole : own;
      };
      const std::array sides{open(cell), open(cell + lattice().strides[axis])};
      for (std::size_t side = 0; side < 2; ++side) {
        const float blocked = std::max({sides[0], sides[1], own}) - sides[side];
        if (blocked < 0.1F) continue;
        std::array<double, 3> normal{};
        normal[axis] = side == 0 ? 1 : -1;
        add(cell, furniture_surface, blocked * cut.prism.cells[cell] * frame_.face_area(axis, cell),
            normal);
      }
    }
  }
}

}  // namespace airlens::mesh
