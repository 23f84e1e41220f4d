#include "mesh/cut_cells.hpp"

#include <optional>

namespace airlens::mesh {
namespace {

constexpr int samples = 4;  // along each side of a cell that furniture cuts
constexpr double sample_step = 1.0 / samples;

/// The room's plan from the grid's origin, in cells before any stretching.
class Plan {
 public:
  Plan(const GridFrame& frame, const room::Room& room) : frame_(&frame), rings_(room.holes) {
    rings_.push_back(room.outline);
    for (geometry::Ring& ring : rings_) {
      for (Vec2& corner : ring) {
        const auto at = frame.to_grid(at_height(corner, 0) - frame.origin);
        corner = {at[0] / frame.spacing[0], at[1] / frame.spacing[1]};
      }
    }
    walls_ = geometry::edges_of(rings_);
  }

  geometry::Bounds column(std::size_t i, std::size_t j) const {
    const auto corner = [&](std::size_t x, std::size_t y) {
      return Vec2{frame_->offset(0, static_cast<double>(x)) / frame_->spacing[0],
                  frame_->offset(1, static_cast<double>(y)) / frame_->spacing[1]};
    };
    return {corner(i, j), corner(i + 1, j + 1)};
  }

  /// In the room frame, in the middle of the layer `k`.
  Vec3 lift(Vec2 point, std::size_t k) const {
    return frame_->origin + frame_->to_room(point.x * frame_->spacing[0],
                                            point.y * frame_->spacing[1],
                                            frame_->offset(2, static_cast<double>(k) + 0.5));
  }

  bool holds(Vec2 point) const { return geometry::encloses(walls_, point); }
  bool is_near_wall(const geometry::Bounds& window) const {
    return geometry::distance(walls_, window.centre()) <
           1.6 * std::max({1.0, window.size().x, window.size().y});
  }
  bool parts(Vec2 a, Vec2 b) const {
    return std::ranges::any_of(
        walls_, [&](const geometry::Segment& wall) { return crosses(wall, {a, b}); });
  }

  /// The share of the window that is in the room, and the centroid of that.
  std::pair<double, Vec2> cut(const geometry::Bounds& window) const {
    double area = 0;
    Vec2 moment;
    for (const geometry::Ring& ring : rings_) {
      const geometry::Ring part = geometry::clip(ring, window.corners());
      const double own = geometry::signed_area(part);
      if (std::abs(own) < 1e-12) continue;
      area += own;
      moment += own * geometry::centroid(part);
    }
    return {area / (window.size().x * window.size().y), area > 0 ? moment / area : window.centre()};
  }

  /// The centroid may lie in a thin wall.
  std::optional<Vec2> air_near(Vec2 wanted, const geometry::Bounds& window) const {
    const Vec2 size = window.size();
    if (holds(wanted) && geometry::distance(walls_, wanted) > 0.01 * std::min(size.x, size.y))
      return wanted;
    std::optional<Vec2> best;
    for (int k = 0; k < 64; ++k) {
      const int row = k / 8;
      const Vec2 point = window.low + Vec2{(k % 8 + 0.5) * size.x, (row + 0.5) * size.y} / 8;
      if (holds(point) && (!best || norm(point - wanted) < norm(*best - wanted))) best = point;
    }
    return best;
  }

 private:
  const GridFrame* frame_;
  std::vector<geometry::Ring> rings_;
  std::vector<geometry::Segment> walls_;
};

/// Fills in the lowest layer, and copies it upwards.
void cut_walls(const GridFrame& frame, const Plan& plan, CutCells& cut) {
  const kernels::Lattice& lattice = frame.lattice;
  AirShares& prism = cut.prism;
  std::vector<Vec2> spots(lattice.first() + lattice.strides[2]);
  lattice.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
    if (k > 0) {
      const std::size_t below = cell - lattice.strides[2];
      prism.cells[cell] = prism.faces[2][cell] = prism.cells[below];
      for (std::size_t axis = 0; axis < 2; ++axis)
        prism.faces[axis][cell] = prism.faces[axis][below];
      cut.points[cell] = cut.points[below] + Vec3{0, 0, frame.gap(2, k)};
      return;
    }
    const geometry::Bounds window = plan.column(i, j);
    std::optional<Vec2> spot = window.centre();
    const bool near_wall = cut.near_wall[cell];
    double share = plan.holds(*spot) ? 1 : 0;
    if (near_wall) {
      const auto [area, centroid] = plan.cut(window);
      spot = area > 0 ? plan.air_near(centroid, window) : std::nullopt;
      share = area;
    }
    if (!spot || share == 0) return;
    spots[cell] = *spot;
    prism.cells[cell] = static_cast<float>(share);
    cut.points[cell] = plan.lift(*spot, 0);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::size_t before = cell - lattice.strides[axis];
      if (prism.cells[before] == 0 || (near_wall && plan.parts(spots[before], *spot))) continue;
      const Vec2 half = axis == 0 ? Vec2{1e-4, 0} : Vec2{0, 1e-4};
      const Vec2 side = axis == 0 ? Vec2{0, window.size().y} : Vec2{window.size().x, 0};
      const Vec2 low = window.low;
      prism.faces[axis][cell] =
          near_wall ? static_cast<float>(plan.cut({low - half, low + side + half}).first) : 1;
    }
  });
}

/// The share of a cell's room that furniture leaves; moves `point` into that.
double free_share(const GridFrame& frame, const room::Room& room, std::size_t cell, bool whole,
                  Vec3& point) {
  const room::Solid& solid = *room.solid;
  const bool middle_is_solid = solid.contains(point);
  bool mixed = false;
  for (unsigned corner = 0; corner < 8 && !mixed; ++corner) {
    const auto side = [&](unsigned bit) { return (corner & bit) != 0 ? 0.9 : 0.1; };
    mixed = solid.contains(frame.within(cell, {side(1), side(2), side(4)})) != middle_is_solid;
  }
  if (!mixed) return middle_is_solid ? 0 : 1;
  std::vector<Vec3> free;
  double in_room = 0;
  Vec3 sum;
  for (int n = 0; n < samples * samples * samples; ++n) {
    const auto share = [&](int place) {
      const int step = n / place % samples;
      return (step + 0.5) * sample_step;
    };
    const Vec3 sample = frame.within(cell, {share(1), share(samples), share(samples * samples)});
    if (!whole && !room.contains(sample)) continue;
    ++in_room;
    if (!solid.contains(sample)) sum += free.emplace_back(sample) - point;
  }
  if (free.empty()) return 0;
  const auto count = static_cast<double>(free.size());
  const Vec3 centroid = point + sum / count;
  point = std::ranges::min(free, {}, [&](Vec3 sample) { return norm(sample - centroid); });
  return count / in_room;
}

double free_face_share(const GridFrame& frame, const room::Solid& solid, std::size_t cell,
                       std::size_t axis) {
  int free = 0;
  for (int n = 0; n < samples * samples; ++n) {
    const int row = n / samples;
    std::array<double, 3> shares{};
    shares[(axis + 1) % 3] = (n % samples + 0.5) * sample_step;
    shares[(axis + 2) % 3] = (row + 0.5) * sample_step;
    free += solid.contains(frame.within(cell, shares)) ? 0 : 1;
  }
  return free * sample_step * sample_step;
}

/// Samples are biased for boxes along the grid, so the cut cells are scaled to the solid's volume.
void match_volume(const GridFrame& frame, const room::Room& room, CutCells& cut) {
  const auto is_cut = [&](std::size_t cell) {
    return cut.air.cells[cell] > 0 && cut.air.cells[cell] < cut.prism.cells[cell];
  };
  double missing = room.air_volume();
  double in_cut_cells = 0;
  for (std::size_t cell = 0; cell < cut.air.cells.size(); ++cell) {
    if (cut.air.cells[cell] == 0) continue;
    const double volume = cut.air.cells[cell] * frame.cell_volume(cell);
    missing -= volume;
    if (is_cut(cell)) in_cut_cells += volume;
  }
  if (in_cut_cells == 0) return;
  const auto factor = static_cast<float>(std::clamp(1 + missing / in_cut_cells, 0.7, 1.3));
  for (std::size_t cell = 0; cell < cut.air.cells.size(); ++cell) {
    if (is_cut(cell)) cut.air.cells[cell] *= factor;
  }
}

void cut_furniture(const GridFrame& frame, const room::Room& room, CutCells& cut,
                   const base::Progress& progress) {
  const kernels::Lattice& lattice = frame.lattice;
  lattice.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t) {
    if (i == 0 && j == 0) progress.check();
    const float whole = cut.prism.cells[cell];
    if (whole > 0)
      cut.air.cells[cell] *=
          static_cast<float>(free_share(frame, room, cell, whole > 0.999, cut.points[cell]));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      float& face = cut.air.faces[axis][cell];
      const std::size_t before = cell - lattice.strides[axis];
      if (face == 0) continue;
      if (cut.air.cells[cell] == 0 || cut.air.cells[before] == 0 ||
          room.solid->blocks(cut.points[before], cut.points[cell])) {
        face = 0;
      } else if (cut.air.cells[cell] < whole || cut.air.cells[before] < cut.prism.cells[before]) {
        face *= static_cast<float>(free_face_share(frame, *room.solid, cell, axis));
      }
    }
  });
  match_volume(frame, room, cut);
}

}  // namespace

std::vector<bool> columns_near_walls(const GridFrame& frame, const room::Room& room) {
  const kernels::Lattice& lattice = frame.lattice;
  const Plan plan(frame, room);
  std::vector<bool> near(lattice.first() + lattice.strides[2]);
  for (std::size_t j = 0; j < lattice.counts[1]; ++j) {
    for (std::size_t i = 0; i < lattice.counts[0]; ++i) {
      near[lattice.index(i, j, 0)] = plan.is_near_wall(plan.column(i, j));
    }
  }
  return near;
}

CutCells cut_cells(const GridFrame& frame, const room::Room& room, const base::Progress& progress) {
  const std::vector<float> zeros(frame.lattice.size());
  CutCells cut{.prism = {zeros, {zeros, zeros, zeros}},
               .points = std::vector<Vec3>(zeros.size()),
               .near_wall = columns_near_walls(frame, room)};
  cut_walls(frame, Plan(frame, room), cut);
  cut.air = cut.prism;
  if (room.solid) cut_furniture(frame, room, cut, progress);
  return cut;
}

}  // namespace airlens::mesh
