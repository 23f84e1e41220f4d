// From points, patches and Gaussians to the octree's cells.
#include <numbers>

#include "base/error.hpp"
#include "kernels/gaussian.hpp"
#include "mesh/octree/mesh.hpp"

namespace airlens::octree {

Tree::Node Mesh::leaf_at(Vec3 point) const {
  const auto at = frame_.coordinates(point);
  Place place{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto last = static_cast<double>((tree_.roots()[axis] << finest()) - 1);
    place[axis] = static_cast<std::int32_t>(std::clamp(at[axis] * (1U << finest()), 0.0, last));
  }
  return tree_.leaf_at(place);
}

Index Mesh::cell_of(Vec3 point) const {
  const auto in_sight = [&](Index cell) {
    return cell != no_cell && !enclosure_.blocks(point, cubes_[cell].within(frame_));
  };
  const Tree::Node leaf = leaf_at(point);
  if (const Index own = cells_of_nodes_[leaf.number]; in_sight(own)) return own;
  if (!enclosure_.is_air(point)) return no_cell;
  Index best = no_cell;
  const auto distance = [&](Index cell) { return norm(middle_of(cell) - point); };
  constexpr std::array shares{-0.25, 0.5, 1.25};
  for (std::size_t n = 0; n < 27; ++n) {
    const Vec3 beside = leaf.cube.within(frame_, {shares[n % 3], shares[n / 3 % 3], shares[n / 9]});
    const Index cell = cells_of_nodes_[leaf_at(beside).number];
    if (in_sight(cell) && (best == no_cell || distance(cell) < distance(best))) best = cell;
  }
  return best;
}

std::optional<Vec3> Mesh::way_out(Vec3 point) const {
  constexpr double clearance = 0.004;    // m
  constexpr double first_reach = 0.001;  // m; under the thinnest wall, so a facade leads outdoors
  const double farthest = 2 * leaf_at(point).cube.scale() * frame_.spacing[0];
  for (int doubling = 0; std::ldexp(first_reach, doubling) < farthest; ++doubling) {
    const double reach = std::ldexp(first_reach, doubling);
    for (int n = 0; n < 6; ++n) {
      std::array<double, 3> step{};
      step[static_cast<std::size_t>(n / 2)] = n % 2 == 0 ? reach : -reach;
      const Vec3 outside = enclosure_.brought_in(point + frame_.to_room(step[0], step[1], step[2]));
      if (cell_of(outside) == no_cell) continue;
      const std::optional<Contact> contact = enclosure_.first_contact(outside, point);
      if (!contact) return outside;
      const Vec3 normal = (dot(contact->normal, outside - point) < 0 ? -1 : 1) * contact->normal;
      const Vec3 before = point + (dot(contact->point - point, normal) + clearance) * normal;
      return cell_of(before) != no_cell ? before : outside;
    }
  }
  return std::nullopt;
}

Index Mesh::nearest_cell(Vec3 point) const {
  point = ground_.lifted(point);
  const auto nearest = std::ranges::min_element(
      poly_.centres, {}, [&](Vec3 centre) { return dot(centre - point, centre - point); });
  return static_cast<Index>(nearest - poly_.centres.begin());
}

// Linear on the simplex that steps from the point's cell, axis by axis, towards the point.
std::optional<mesh::Location> Mesh::locate_in_air(Vec3 point) const {
  point = enclosure_.brought_in(ground_.levelled(point));
  const Index home = cell_of(point);
  if (home == no_cell) return std::nullopt;
  const auto at = frame_.coordinates(point);
  // The next cell along an axis, and the point's share of the way to it.
  const auto step_from = [&](Index cell, std::size_t axis) {
    const Cube& cube = cubes_[cell];
    std::array<double, 3> beyond{};  // Where a step from the point leaves the cell.
    for (std::size_t k = 0; k < 3; ++k)
      beyond[k] = std::clamp(at[k] / cube.scale(k) - cube.at[k], 0.01, 0.99);
    const double from = frame_.coordinates(middle_of(cell))[axis];
    beyond[axis] = at[axis] > from ? 1.01 : -0.01;
    const Index next = cells_of_nodes_[leaf_at(cube.within(frame_, beyond)).number];
    if (next == no_cell || next == cell ||
        enclosure_.blocks(cube.within(frame_), cubes_[next].within(frame_))) {
      return std::pair(cell, 0.0);
    }
    const double share = (at[axis] - from) / (frame_.coordinates(middle_of(next))[axis] - from);
    return std::pair(next, share > 0 ? share : 0);
  };
  const std::array first{step_from(home, 0), step_from(home, 1), step_from(home, 2)};
  std::array<std::size_t, 3> axes{0, 1, 2};
  std::ranges::sort(axes, std::greater{}, [&](std::size_t axis) { return first[axis].second; });
  mesh::Location location{{home, home, home, home}, {1}};
  std::size_t last = 0;
  for (const std::size_t axis : axes) {
    const auto [next, share] = last == 0 ? first[axis] : step_from(location.nodes[last], axis);
    if (share == 0) continue;
    const double weight = std::min(share, location.weights[last]);
    location.weights[last] -= weight;
    location.nodes[++last] = next;
    location.weights[last] = weight;
  }
  return location;
}

Vec3 Mesh::nearest_air(Vec3 point) const {
  if (locate_in_air(point)) return point;
  point = enclosure_.brought_in(ground_.levelled(point));
  const std::optional<Vec3> outside = way_out(point);
  return ground_.lifted(outside ? *outside : cubes_[nearest_cell(point)].within(frame_));
}

mesh::Location Mesh::locate(Vec3 point) const {
  if (const auto location = locate_in_air(point)) return *location;
  if (const auto location = locate_in_air(nearest_air(point))) return *location;
  const Index cell = nearest_cell(ground_.levelled(point));
  return {{cell, cell, cell, cell}, {1}};
}

double Mesh::area_on_surface(const room::Patch& patch) const {
  // Each edge of the border adds the triangle that it spans with any one point.
  const Vec2 hub = geometry::centroid(patch.shape);
  double area = 0;
  for (const geometry::Segment& edge : patch.surface.border) {
    if (cross(edge.from - hub, edge.to - hub) == 0) continue;
    const geometry::Ring part = geometry::clip({hub, edge.from, edge.to}, patch.shape);
    if (part.size() > 2) area += geometry::signed_area(part);
  }
  return area;
}

std::vector<mesh::PatchNode> Mesh::open_patch(const room::Patch& patch) const {
  const auto faces = std::ranges::find_if(poly_.patches, [&](const FacePatch& own) {
    return own.vent && vents_[*own.vent].surface.number == patch.surface.number &&
           vents_[*own.vent].shape == patch.shape;
  });
  if (faces == poly_.patches.end()) throw base::Failure("the octree was not made for this vent");
  std::vector<mesh::PatchNode> nodes;
  for (Index face = faces->start; face < faces->start + faces->count; ++face)
    nodes.push_back({poly_.owners[face], norm(poly_.shape_of(face).area)});
  return nodes;
}

std::vector<mesh::NodeShare> Mesh::source_shares(const room::Room& /*room*/, Vec3 centre,
                                                 double spread) const {
  const Vec3 in_air = nearest_air(centre);
  centre = enclosure_.brought_in(ground_.levelled(in_air));
  const auto at = frame_.coordinates(centre);
  std::vector<mesh::NodeShare> shares;
  double total = 0;
  for (Index cell = 0; cell < cubes_.size() && spread > 0; ++cell) {
    const Cube& cube = cubes_[cell];
    double weight = poly_.volumes[cell];  // Times the mean over its box.
    for (std::size_t axis = 0; axis < 3 && weight > 0; ++axis) {
      const double side = cube.scale(axis) * frame_.spacing[axis] / spread;
      const double low = (cube.at[axis] - at[axis] / cube.scale(axis)) * side;
      const auto below = [](double x) { return std::erf(x / std::numbers::sqrt2); };
      weight *= std::max(low, -low - side) < kernels::gaussian_reach
                    ? (below(low + side) - below(low)) / side
                    : 0;
    }
    if (weight <= 0 || enclosure_.blocks(centre, cube.within(frame_))) continue;
    shares.push_back({cell, weight});
    total += weight;
  }
  for (mesh::NodeShare& node : shares) node.share /= total;
  if (shares.empty()) shares.push_back({locate(in_air).nodes[0], 1});
  return shares;
}

}  // namespace airlens::octree
