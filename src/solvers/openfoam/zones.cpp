#include "solvers/openfoam/zones.hpp"

#include <map>
#include <set>

#include "solvers/grid_conditions.hpp"

namespace airlens::openfoam {

std::vector<Zone> shells_of(std::string_view name, std::span<const mesh::NodeShare> shares,
                            double total, const octree::PolyMesh& poly, std::size_t sources) {
  const auto last_shell = static_cast<double>(std::clamp<std::size_t>(96 / sources, 4, 16) - 1);
  const double ratio = std::max(1.5, std::pow(40, 1 / last_shell));  // From one shell to the next.
  const auto density = [&](const mesh::NodeShare& cell) {
    return cell.share / poly.volumes[cell.node];
  };
  const double peak = density(std::ranges::max(shares, {}, density));
  std::map<double, Zone> by_depth;
  for (const mesh::NodeShare& cell : shares) {
    const double depth = std::floor(std::log(peak / density(cell)) / std::log(ratio));
    Zone& shell = by_depth[std::min(depth, last_shell)];
    shell.cells.push_back(cell.node);
    shell.strength += total * cell.share;
  }
  std::vector<Zone> shells;
  for (auto& [depth, shell] : by_depth) {
    shell.name = fmt::format("{}_{}", name, shells.size() + 1);
    shells.push_back(std::move(shell));
  }
  return shells;
}

solvers::Heater heater_on(const model::Heater& heater, const octree::Mesh& mesh) {
  const octree::PolyMesh& poly = mesh.poly();
  std::set<Index> cells;
  for (const octree::FacePatch& patch : poly.patches) {
    if (patch.vent || patch.surface != mesh::furniture_surface) continue;
    for (Index face = patch.start; face < patch.start + patch.count; ++face) {
      const Index cell = poly.owners[face];
      const double side = std::cbrt(poly.volumes[cell]);
      if (solvers::distance_to(heater.box, poly.shape_of(face).centre) < side / 4)
        cells.insert(cell);
    }
  }
  if (cells.empty()) cells.insert(mesh.locate(0.5 * (heater.box.low + heater.box.high)).nodes[0]);
  double volume = 0;
  for (const Index cell : cells) volume += poly.volumes[cell];
  solvers::Heater result{.power = heater.power};
  for (const Index cell : cells) result.cells.push_back({cell, poly.volumes[cell] / volume});
  return result;
}

std::vector<Zone> shelter_zones(std::span<const std::vector<outdoor::Resistance>> bodies,
                                const octree::PolyMesh& poly) {
  std::vector<Zone> zones;
  const auto add = [&](const std::map<Index, double>& areas, std::optional<Vec3> axis) {
    if (areas.empty()) return;
    std::vector<mesh::NodeShare> shares;
    shares.reserve(areas.size());
    for (const auto& [cell, area] : areas) shares.push_back({cell, area});
    for (Zone& shell : shells_of(fmt::format("shelter{}", zones.size() + 1), shares, 1, poly,
                                 axis ? bodies.size() : 1)) {
      double volume = 0;
      for (const Index cell : shell.cells) volume += poly.volumes[cell];
      shell.strength *= 2 / volume;
      shell.axis = axis;
      zones.push_back(std::move(shell));
    }
  };
  std::map<Index, double> crowns;
  for (const std::vector<outdoor::Resistance>& body : bodies) {
    std::map<Index, double> sheet;
    for (const auto& [cell, area, axis] : body) (axis ? sheet : crowns)[cell] += area;
    if (!sheet.empty()) add(sheet, body.front().axis);
  }
  add(crowns, std::nullopt);
  return zones;
}

Zone orifice_at(const Patch& opening, const octree::PolyMesh& poly) {
  std::set<Index> cells;
  double area = 0;
  Vec3 out;
  for (Index face = opening.faces.start; face < opening.faces.start + opening.faces.count; ++face) {
    cells.insert(poly.owners[face]);
    area += norm(poly.shape_of(face).area);
    out += poly.shape_of(face).area;
  }
  double volume = 0;
  for (const Index cell : cells) volume += poly.volumes[cell];
  Zone zone{opening.name + "_loss",
            {cells.begin(), cells.end()},
            area / volume / std::pow(opening.orifice.discharge, 2)};
  if (opening.direction) {  // A drag along the wall would straighten the air again.
    zone.axis = normalized(out);
    zone.strength *=
        std::abs(dot(*zone.axis, *opening.direction));  // It grows with the whole speed.
  }
  return zone;
}

}  // namespace airlens::openfoam
