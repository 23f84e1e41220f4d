// From points, patches and Gaussians to the cells of a grid.
#include <map>
#include <numbers>

#include "kernels/gaussian.hpp"
#include "mesh/grid.hpp"

namespace airlens::mesh {
namespace {

/// Distances along a `way` from `start`, which divide the stretch from `low` to `high` into thirds
/// of each cell that it crosses.
std::vector<double> thirds_of_cells(const GridFrame& frame, Vec3 start, Vec3 way, double low,
                                    double high) {
  const auto from = frame.to_grid(start - frame.origin);
  const auto slope = frame.to_grid(way);
  std::vector<double> crossings{low, high};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t n = 0; n <= frame.lattice.counts[axis] && std::abs(slope[axis]) > 1e-6; ++n) {
      const double at = (frame.offset(axis, static_cast<double>(n)) - from[axis]) / slope[axis];
      if (at > low + 1e-9 && at < high - 1e-9) crossings.push_back(at);
    }
  }
  std::ranges::sort(crossings);
  std::vector<double> ticks{low};
  for (std::size_t n = 1; n < crossings.size(); ++n) {
    for (const double share : {1.0 / 3, 2.0 / 3, 1.0})
      ticks.push_back(std::lerp(crossings[n - 1], crossings[n], share));
  }
  return ticks;
}

/// Calls `visit(point, area)` for pieces of the patch, each of which lies in one cell's box.
template <class Visit>
void for_pieces(const GridFrame& frame, const room::Patch& patch, const Visit& visit) {
  geometry::Bounds whole;
  for (const geometry::Segment& side : patch.surface.border) whole.include(side.from);
  geometry::Ring shape = geometry::clip(patch.shape, whole.corners());
  if (shape.size() < 3) return;
  room::Surface plane{.origin = patch.surface.origin, .u = patch.surface.u, .v = patch.surface.v};
  if (patch.surface.number < room::first_wall_surface) {  // Its axes become the grid's.
    plane.u = frame.to_room(1, 0, 0);
    plane.v = frame.to_room(0, 1, 0);
    for (Vec2& corner : shape) corner = plane.project(patch.surface.lift(corner));
  }
  const geometry::Bounds extent = geometry::bounds_of(shape);
  const bool is_rectangle =
      geometry::signed_area(shape) > (1 - 1e-9) * extent.size().x * extent.size().y;
  const auto columns = thirds_of_cells(frame, plane.origin, plane.u, extent.low.x, extent.high.x);
  const auto rows = thirds_of_cells(frame, plane.origin, plane.v, extent.low.y, extent.high.y);
  const double least = 1e-10 * std::min(std::pow(std::ranges::min(frame.spacing), 2), patch.area());
  for (std::size_t row = 1; row < rows.size(); ++row) {
    for (std::size_t column = 1; column < columns.size(); ++column) {
      const geometry::Bounds square{{columns[column - 1], rows[row - 1]},
                                    {columns[column], rows[row]}};
      double area = square.size().x * square.size().y;
      Vec2 middle = square.centre();
      if (area > 0 && !is_rectangle) {
        const geometry::Ring piece = geometry::clip(shape, square.corners());
        area = geometry::signed_area(piece);
        if (area > 0) middle = geometry::centroid(piece);
      }
      const Vec3 point = plane.lift(middle);
      if (area > least && geometry::encloses(patch.surface.border, patch.surface.project(point)))
        visit(point, area);
    }
  }
}

}  // namespace

std::array<std::size_t, 3> Grid::box_at(Vec3 point) const {
  const auto at = frame_.coordinates(point);
  std::array<std::size_t, 3> box{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    box[axis] = static_cast<std::size_t>(
        std::clamp(at[axis], 0.0, static_cast<double>(lattice().counts[axis] - 1)));
  }
  return box;
}

bool Grid::wall_between(Vec3 a, Vec3 b) const {
  return std::ranges::any_of(
      walls_, [&](const geometry::Segment& wall) { return crosses(wall, {plan(a), plan(b)}); });
}

Vec3 Grid::brought_in(Vec3 point) const {
  const double margin = 1e-3 * std::ranges::min(frame_.spacing);
  const double height = frame_.offset(2, static_cast<double>(lattice().counts[2]));
  point.z = std::clamp(point.z, frame_.origin.z + margin, frame_.origin.z + height - margin);
  const auto [i, j, k] = box_at(point);
  const std::size_t column = lattice().index(i, j, 0);
  if (!near_wall_[column] && volumes_[lattice().index(i, j, k)] > 0) return point;
  for (int pass = 0; pass < 2; ++pass) {  // Twice, for a corner.
    const auto& wall = *std::ranges::min_element(
        walls_, {}, [&](const geometry::Segment& each) { return each.distance(plan(point)); });
    if (wall.distance(plan(point)) > margin / 2 && geometry::encloses(walls_, plan(point))) break;
    point = at_height(wall.nearest(plan(point)) + margin * left_of(wall.direction()), point.z);
  }
  return point;
}

std::optional<Index> Grid::cell_of(Vec3 point) const {
  const auto [i, j, k] = box_at(point);
  const std::size_t own = lattice().index(i, j, k);
  const bool near_wall = near_wall_[lattice().index(i, j, 0)];
  const auto in_sight = [&](std::size_t cell) {
    return volumes_[cell] > 0 && !blocks(point, points_[cell]) &&
           !(near_wall && wall_between(point, points_[cell]));
  };
  if (in_sight(own)) return static_cast<Index>(own);
  if (blocks(point, point)) return std::nullopt;
  std::optional<Index> best;
  for (std::size_t n = 0; n < 27; ++n) {
    const std::size_t cell = own - lattice().first() + n % 3 + n / 3 % 3 * lattice().strides[1] +
                             n / 9 * lattice().strides[2];
    if (best && norm(points_[cell] - point) >= norm(points_[*best] - point)) continue;
    if (in_sight(cell)) best = static_cast<Index>(cell);
  }
  return best;
}

// Linear on the simplex that steps from the point's cell through open faces towards the point.
std::optional<Location> Grid::locate_in_air(Vec3 point) const {
  point = brought_in(point);
  const std::optional<Index> home = cell_of(point);
  if (!home) return std::nullopt;
  const auto away = frame_.to_grid(point - frame_.within(*home));
  const auto place = lattice().position(*home);
  std::array<double, 3> reaches{};  // Of the way to the next cell's middle.
  for (std::size_t axis = 0; axis < 3; ++axis) {
    reaches[axis] = std::min(std::abs(away[axis]), frame_.side(axis, place[axis]) / 2) /
                    frame_.gap(axis, place[axis] + (away[axis] > 0 ? 1 : 0));
  }
  const auto reach = [&](std::size_t axis) { return reaches[axis]; };
  std::array<std::size_t, 3> axes{0, 1, 2};
  std::ranges::sort(axes, std::greater{}, reach);
  Location location{{*home, *home, *home, *home}, {1}};
  std::size_t last = 0;
  for (const std::size_t axis : axes) {
    const std::size_t cell = location.nodes[last];
    const std::size_t stride = lattice().strides[axis];
    const std::size_t next = away[axis] > 0 ? cell + stride : cell - stride;
    if (apertures_[axis][std::max(cell, next)] == 0) continue;
    location.weights[last] -= reach(axis);
    location.nodes[++last] = static_cast<Index>(next);
    location.weights[last] = reach(axis);
  }
  return location;
}

Vec3 Grid::nearest_air(Vec3 point) const {
  if (locate_in_air(point)) return point;
  const auto [i, j, k] = box_at(point);
  return points_[stand_ins_[lattice().index(i, j, k)]];
}

Location Grid::locate(Vec3 point) const {
  if (const auto location = locate_in_air(point)) return *location;
  const auto [i, j, k] = box_at(point);
  const Index cell = stand_ins_[lattice().index(i, j, k)];
  return {{cell, cell, cell, cell}, {1}};
}

double Grid::area_on_surface(const room::Patch& patch) const {
  double sum = 0;
  for_pieces(frame_, patch, [&](Vec3, double area) { sum += area; });
  return sum;
}

std::vector<PatchNode> Grid::open_patch(const room::Patch& patch) const {
  std::map<Index, double> areas;
  const Vec3 inwards = 1e-3 * std::ranges::min(frame_.spacing) * patch.surface.inward;
  for_pieces(frame_, patch, [&](Vec3 point, double area) {
    point += inwards;
    if (const auto cell = cell_of(point)) {
      areas[*cell] += area;
      return;
    }
    // Thin slivers in a row leave the nearest air more than a cell away.
    const auto [i, j, k] = box_at(point);
    const Index other = stand_ins_[lattice().index(i, j, k)];
    if (!blocks(point, points_[other]) && !wall_between(point, points_[other]))
      areas[other] += area;
  });
  std::vector<PatchNode> nodes;
  nodes.reserve(areas.size());
  for (const auto& [cell, area] : areas) nodes.push_back({cell, area});
  return nodes;
}

std::vector<NodeShare> Grid::source_shares(const room::Room& /*room*/, Vec3 centre,
                                           double spread) const {
  centre = brought_in(nearest_air(centre));
  const Location home = locate(centre);
  std::array<std::vector<double>, 3> weights;
  const auto at = frame_.to_grid(centre - frame_.origin);
  const double scale = 1 / (std::numbers::sqrt2 * std::max(spread, 1e-9));
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t n = 0; n < lattice().counts[axis]; ++n) {
      const double low = frame_.offset(axis, static_cast<double>(n)) - at[axis];
      const double side = frame_.side(axis, n);
      const bool in_reach = std::max(low, -low - side) < kernels::gaussian_reach * spread;
      weights[axis].push_back(
          in_reach ? (std::erf((low + side) * scale) - std::erf(low * scale)) / side : 0);
    }
  }
  std::vector<NodeShare> shares;
  double total = 0;
  lattice().for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
    const double weight = weights[0][i] * weights[1][j] * weights[2][k] * volumes_[cell];
    if (weight <= 0 || parts_[cell] != parts_[home.nodes[0]] || blocks(centre, points_[cell]) ||
        wall_between(centre, points_[cell])) {
      return;
    }
    shares.push_back({static_cast<Index>(cell), weight});
    total += weight;
  });
  for (NodeShare& node : shares) node.share /= total;
  for (std::size_t k = 0; k < 4 && total == 0; ++k)
    shares.push_back({home.nodes[k], home.weights[k]});
  return shares;
}

}  // namespace airlens::mesh
